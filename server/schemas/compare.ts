import { z } from 'zod';
import { count } from './fields.js';
import { job, meaningFields } from './jobs.js';
import { corpusReport, optionValues } from './runs.js';

const spread = z.object({ mean: z.number(), sd: z.number() }).nullable();
export type Spread = z.infer<typeof spread>;

export const compareRequest = z.strictObject({
  corpus: z.string(),
  methods: z
    .array(z.strictObject({ method: z.string(), options: optionValues.optional() }))
    .min(1)
    .optional()
    .describe('A method may come twice, with other options. By default the usual five.'),
  k: z.array(z.int()).min(1).optional().describe('By default the number of classes or, without any, 5, 10 and 20.'),
  seeds: z.int().optional().describe('How many, counting from 1. By default 3.'),
  ...meaningFields,
});
export type CompareChoices = z.infer<typeof compareRequest>;

/** One method at one k. Each figure is the mean and standard deviation over the finished seeds. */
export const comparisonRow = z.object({
  method: z.string(),
  name: z.string().describe('The method, with those of its options that are not the defaults.'),
  k: count,
  runs: z.array(z.string()).describe('The finished ones, in the order of their seeds.'),
  cut: z.boolean().describe('The runs are larger trees, cut at k; `seconds` are those of the whole fit.'),
  supervised: z.boolean().describe('The method saw some classes, and is scored on the other documents only.'),
  pending: count.describe('Seeds that have neither finished nor failed.'),
  error: z.string().nullable().describe('Why a seed failed.'),
  threads: z.array(count).describe('How many the fits had.'),
  leaves: spread,
  nmi: spread.describe('Against the classes, as are the next four.'),
  nmiByLevel: z.array(spread).describe('For classes such as sci/space: at each level, from the top.'),
  accuracy: spread,
  ari: spread,
  purity: spread,
  coherence: spread.describe('UMass.'),
  npmi: spread,
  diversity: spread,
  balance: spread,
  outliers: spread.describe('Their share of the documents.'),
  stability: spread.describe('NMI between the seeds, over their pairs.'),
  seconds: spread,
});
export type ComparisonRow = z.infer<typeof comparisonRow>;

export const comparisonReport = z.object({
  comparison: z.string(),
  corpus: corpusReport,
  classes: z.string().nullable().describe('The class column.'),
  methods: z.array(z.object({ method: z.string(), options: optionValues, meaning: z.boolean().optional() })),
  k: z.array(count),
  seeds: count,
  rows: z.array(comparisonRow),
  notes: z.array(z.string()).describe('How to read the table.'),
});
export type ComparisonReport = z.infer<typeof comparisonReport>;

export const comparisonState = comparisonReport.extend({
  job: job
    .nullable()
    .describe(
      "The job at work on it, or else this server's latest. Pending rows with no job at work were interrupted.",
    ),
});
export type ComparisonState = z.infer<typeof comparisonState>;
