import { z } from 'zod';
import { PERIODS } from '../../pipeline/browse/calendar.js';
import { COLUMN_TYPES } from '../../pipeline/browse/typed-column.js';
import { count } from './fields.js';

const day = z.string().regex(/^\d{4}(-\d\d(-\d\d)?)?$/, 'Give a date as 2024, 2024-03 or 2024-03-05.');

/** Narrows a run's documents. Every part that is present must hold. */
export const filter = z.object({
  q: z.string().optional().describe('Words, all of which must occur, and "quoted phrases". Any text is a valid query.'),
  match: z.string().optional().describe('As `q`, but `a OR b` takes either, and `-word` or `-"a phrase"` leaves out.'),
  where: z
    .string()
    .optional()
    .describe(
      'JSON: for each column, the values, list items or ranges of which a document must have one, as in {"region":["North","South"],"age":{"from":18,"below":30}}. A range has any of `from`, `above`, `to` and `below`.',
    ),
  about: z
    .string()
    .optional()
    .describe('On a run with meaning: only documents that mean much the same, nearest first.'),
  column: z.string().optional().describe('With `value`: only documents that have that value in this column.'),
  value: z.string().optional(),
  from: day.optional().describe('The first year, month or day that counts.'),
  to: day.optional().describe('The last year, month or day that counts, the whole of it.'),
});
export type Filter = z.infer<typeof filter>;

export const cut = z.coerce
  .number()
  .int()
  .min(1)
  .optional()
  .describe('Undo splits until at most this many leaves remain.');

/** A filter within one place of the tree. */
export const scope = filter.extend({
  topic: z
    .string()
    .optional()
    .describe(
      'A topic\'s id, "outliers" or "empty", or a part of the last: "no-answer" or "no-terms". Absent, the whole corpus.',
    ),
  cut,
});
export type Scope = z.infer<typeof scope>;

export const paging = z.object({
  offset: z.coerce.number().int().min(0).default(0),
  limit: z.coerce.number().int().min(1).max(200).default(20),
});
export type Paging = z.infer<typeof paging>;

export const markedText = z.object({
  text: z.string(),
  marks: z
    .array(z.object({ from: count, to: count, kind: z.enum(['term', 'match']) }))
    .describe("The topic's terms and the query's matches, in order and apart, counted in UTF-16 units."),
});
export type MarkedText = z.infer<typeof markedText>;

export const documentSummary = z.object({
  position: count.describe('Its place in the corpus, from 0, by which it is fetched.'),
  id: z.string(),
  title: markedText,
  excerpt: markedText.describe('A few hundred characters, around the first match if there is a query.'),
  date: z.string().nullable(),
  status: z.enum(['assigned', 'outlier', 'empty']),
  topic: z.string().nullable(),
  nearest: z.string().nullable(),
  weight: z.number().nullable(),
});
export type DocumentSummary = z.infer<typeof documentSummary>;

export const documentPage = z.object({ total: count, documents: z.array(documentSummary) });
export type DocumentPage = z.infer<typeof documentPage>;

export const positionList = z.object({ positions: z.array(count) });
export type PositionList = z.infer<typeof positionList>;

export const documentDetail = documentSummary.omit({ excerpt: true }).extend({
  text: markedText.describe("The analysed columns other than the title, whole, with its leaf's terms marked."),
  columns: z.array(z.object({ name: z.string(), value: z.string() })).describe('Every column, as it was written.'),
  mix: z
    .array(z.object({ topic: z.string(), share: z.number() }))
    .describe('Its largest shares of the leaves, which sum to at most 1.'),
  themes: z.array(z.string()).optional().describe("On a run with themes: its own leaf, and then its clauses'."),
  similar: z.array(documentSummary.extend({ similarity: z.number() })),
  similarAmong: count.optional().describe('On a streamed run: `similar` come from a sample of this many documents.'),
});
export type DocumentDetail = z.infer<typeof documentDetail>;

export const topicDetail = z.object({
  terms: z
    .array(z.object({ word: z.string(), inTopic: count, inCorpus: count }))
    .describe('With the numbers of documents that hold each.'),
  rankings: z
    .array(z.array(count))
    .describe(
      'Eleven lists of up to 12 places in `terms`, best first: from the most frequent to the most distinctive.',
    ),
  sentences: z.array(markedText.extend({ position: count })).describe('A few typical ones, from different documents.'),
});
export type TopicDetail = z.infer<typeof topicDetail>;

export const ownDocuments = z.object({
  exemplars: z.array(documentSummary).describe('Those that the topic is built from, the heaviest first.'),
  noisiest: z.array(documentSummary),
});
export type OwnDocuments = z.infer<typeof ownDocuments>;

export const matches = z.object({
  total: count,
  topics: z.record(z.string(), count).describe('By topic id, those below it included. Topics with none are left out.'),
  outliers: count,
  empty: count,
  nonAnswers: count.describe('They are among the empty documents.'),
});
export type Matches = z.infer<typeof matches>;

export const searchIndex = z.object({ progress: z.number().min(0).max(1).describe('1 when it is ready.') });
export type SearchIndexState = z.infer<typeof searchIndex>;

export const facets = z.object({
  columns: z
    .array(z.object({ name: z.string(), distinct: count, type: z.enum(COLUMN_TYPES).optional() }))
    .describe(
      'Every column, the best to group by first. Where values run into thousands, or documents past 100,000, `distinct` may be an estimate. `type` is judged from up to 1,000 documents.',
    ),
  dates: z.object({ first: z.string(), last: z.string() }).nullable(),
});
export type Facets = z.infer<typeof facets>;

export const grouped = z
  .stringbool()
  .optional()
  .describe('"true" goes by the column\'s type: numbers and scales in order, many numbers in bins, and lists split.');

export const breakdown = z.object({
  inScope: count,
  inCorpus: count,
  distinct: count.describe("The number of the column's values."),
  type: z.enum(COLUMN_TYPES).optional().describe('With `grouped`.'),
  unlisted: count
    .optional()
    .describe(
      'On a streamed run, where a column has too many values to list: the documents in the scope that have one of the others. `distinct` and `values` leave those out.',
    ),
  values: z
    .array(
      z.object({
        value: z.string(),
        inScope: count,
        inCorpus: count,
        from: z.number().optional(),
        below: z.number().optional(),
      }),
    )
    .describe(
      'A page of them, the commonest in the scope first unless `grouped` orders them. A blank cell is "". Grouped numbers have their bounds.',
    ),
});
export type Breakdown = z.infer<typeof breakdown>;

export const timeline = z.object({
  period: z.enum(PERIODS),
  periods: z.array(z.enum(PERIODS)).describe("Those that suit the dates' precision and span."),
  points: z
    .array(z.object({ label: z.string(), from: z.string(), to: z.string(), inScope: count, inCorpus: count }))
    .describe(
      'Every period from the first to the last, with no gaps. `from` and `to`, as a filter, give its documents.',
    ),
  undated: count.describe(
    'Documents in the scope that are in no period: with no date, too vague a one, or a stray one.',
  ),
});
export type Timeline = z.infer<typeof timeline>;
