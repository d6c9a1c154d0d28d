import { z } from 'zod';
import { PERIODS } from '../../pipeline/browse/calendar.js';
import type { Insights } from '../../pipeline/insights/insights.js';
import { cut, filter } from './browse.js';
import { count } from './fields.js';

export type { Insights };

/** What to compare the topics by. Each is guessed when absent, and "" means none. */
export const insightChoices = z.object({
  by: z
    .union([z.string(), z.array(z.string())])
    .optional()
    .describe('A column of segments; repeatable. Absent, they are guessed.'),
  score: z.string().optional().describe('A numeric column or a scale, or "" for none. Absent, it is guessed.'),
  weightColumn: z.string().optional().describe('A numeric column that weighs every share and mean.'),
  period: z.string().optional().describe('For the timelines. If absent or unsuitable, one is chosen.'),
  count: z.enum(['documents', 'mentions']).optional().describe('"mentions" needs a run with themes.'),
});
export type InsightChoices = z.infer<typeof insightChoices>;

export const insightsQuery = filter.extend({
  cut,
  ...insightChoices.shape,
  quotes: z.coerce.number().int().min(0).max(10).optional().describe('How many for each topic. Absent, three.'),
});
export type InsightsQuery = z.infer<typeof insightsQuery>;

const significant = z.boolean().describe("It survives Holm's correction over all tests of its kind, at 5%.");
const tested = { low: z.number().describe('With `high`: a 95% interval.'), high: z.number(), significant };
const maybe = z.number().nullable();

const topicInsight = z.object({
  id: z.string(),
  label: z.string(),
  leaf: z.boolean(),
  shownUnder: z.string(),
  junk: z.boolean(),
  hue: maybe,
  size: count,
  share: z.number().describe('Of the answered documents.'),
  trend: z
    .object({
      change: z.number().describe('The fitted change in its share from the first date to the last.'),
      ...tested,
    })
    .nullable(),
  score: z
    .object({
      column: z.string(),
      mean: maybe,
      difference: maybe.describe('From the mean of the rest.'),
      low: maybe,
      high: maybe,
      significant,
    })
    .nullable(),
  segments: z
    .array(
      z.object({
        column: z.string(),
        value: z.string(),
        share: z.number(),
        lift: z.number().describe('Its share in the segment over its share overall.'),
        ...tested,
      }),
    )
    .describe('Those in which it is commoner than overall, the strongest first.'),
  quotes: z.array(z.string()),
  timeline: z.array(maybe).describe('Its share in each of `time.points`; null where there are no documents.'),
  crosstabs: z.array(z.array(z.number())).describe('For each of `crosstabs`: its documents with each value.'),
});

export const insights = z.object({
  documents: count,
  answered: count.describe('Those that are not empty.'),
  mentions: z.boolean().describe('Whether a document counts for every theme that it mentions.'),
  weightColumn: z.string().nullable(),
  score: z.object({ column: z.string(), mean: z.number() }).nullable(),
  time: z
    .object({
      column: z.string(),
      period: z.enum(PERIODS),
      points: z.array(
        z.object({ label: z.string(), from: z.string(), to: z.string(), partial: z.boolean(), documents: z.number() }),
      ),
    })
    .nullable(),
  crosstabs: z.array(
    z.object({
      column: z.string(),
      values: z.array(
        z.object({
          label: z.string(),
          from: z.number().optional(),
          below: z.number().optional(),
          documents: z.number(),
        }),
      ),
    }),
  ),
  topics: z.array(topicInsight).describe('Every shown topic but the root, each before those shown under it.'),
  words: z
    .array(
      topicInsight
        .pick({ size: true, share: true, trend: true, score: true, segments: true, quotes: true })
        .extend({ words: z.array(z.string()), topic: z.string().describe('The topic that holds most of them.') }),
    )
    .describe(
      'Words whose documents show a difference that no marked leaf accounts for. With `quotes=0` there are none.',
    ),
  wordSample: count
    .optional()
    .describe('On a streamed run: `words` were compared on a sample of this many documents, and sizes are estimates.'),
  warnings: z.array(z.string()),
}) satisfies z.ZodType<Insights>;
