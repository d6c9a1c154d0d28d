// The shapes that `--json` prints and the API answers with. Code outside http/ imports only their types.
import { z } from 'zod';
import { count, cures } from './fields.js';

const column = z.string().optional();

export const optionValues = z.record(z.string(), z.union([z.boolean(), z.number(), z.string()]));

export const roles = z.object({
  text: z.array(z.string()).describe('Every column that is analysed.'),
  title: column,
  id: column,
  label: column,
  date: column,
  features: z.array(z.string()).optional().describe('The columns of numbers that were analysed in place of a text.'),
  dateOrder: z.enum(['day', 'month']).optional(),
  otherIds: z.array(z.string()).optional().describe('Where the rows of files that lack `id` have theirs.'),
  otherDates: z.array(z.string()).optional(),
});

export const wordings = z.record(z.string(), z.string()).describe('The question of each column that has a code.');

export const questions = z
  .array(z.object({ column: z.string(), wording: z.string().optional(), answers: count }))
  .describe("A survey's open questions, if it has several.");

const scores = z.object({ nmi: z.number().nullable(), coherence: z.number() });

export const corpusReport = z.object({
  name: z.string(),
  documents: count,
  empty: count.describe('Documents with no usable terms, the non-answers included. In a run, those in no topic.'),
  nonAnswers: count.describe('Documents that only decline to answer, such as "no comment".'),
  terms: count,
});
export type CorpusReport = z.infer<typeof corpusReport>;

const topicNode = z.object({
  id: z.string(),
  parent: z.string().nullable(),
  shownUnder: z
    .string()
    .nullable()
    .describe('The topic that people see it under. Null for the root, and for a split that is not shown.'),
  label: z.string(),
  description: z.string().optional().describe('One sentence about it, by a chat model.'),
  terms: z.array(z.string()),
  size: count.describe("Its children's documents plus the outliers set aside here."),
  outliers: count,
  split: count.nullable().describe('On an inner topic of a hierarchy: its place in the order of splits.'),
  score: z.number().nullable(),
  suggestions: z.array(z.string()).describe('Up to five names to choose from, best first.'),
  quote: z.string().nullable().describe('A short, typical passage from one of its documents.'),
  mixed: z.boolean().describe('It is a leaf whose documents share no one subject.'),
  hue: z.number().optional().describe('Its colour, in degrees. The root and junk have none.'),
  named: z.boolean().optional().describe('A person typed its label.'),
  pinned: z.boolean().optional().describe('A person made it, or moved a topic under it.'),
  junk: z.boolean().optional().describe('It is set aside as junk, or holds the topics that are.'),
});

export const runReport = z.object({
  run: z.string(),
  method: z.string(),
  seed: count,
  options: optionValues,
  meaning: z
    .object({
      encoder: z.string().nullable().describe("Null if the vectors were the user's own."),
      vectors: z.string().nullable().describe('The name of their file.'),
      encoded: count.describe('Documents with a vector of their own text.'),
      predicted: count.describe('Documents whose vector was predicted from their words.'),
    })
    .nullable()
    .describe('Null for a run on words alone.'),
  themes: z.boolean().describe('Whether its documents also have the themes of their sentences and clauses.'),
  corpus: corpusReport,
  stopWords: z.array(z.string()).describe("The user's own."),
  keepWords: z.array(z.string()).describe('Words that count as terms whatever the filters say.'),
  keepNonAnswers: z.boolean(),
  columns: z.array(z.string()),
  roles,
  wordings,
  questions,
  nodes: z.array(topicNode).describe('The root first, and every topic before its children.'),
  outliers: count,
  scores,
  labelled: count.nullable().describe('How many documents the method saw the class of. `scores` leave them out.'),
  objective: z.array(z.number()).nullable().describe('What the method minimises, as the fit went on.'),
  form: z.string().nullable().describe('The form of the method that was used, if it is not the published one.'),
  noise: z.string().nullable().describe("What the export's column `topic_noise` is, if the method gives one."),
  seconds: z.object({ fit: z.number(), total: z.number() }),
  stopped: z.string().nullable(),
  streamed: z
    .object({ memory: count, sample: count })
    .nullable()
    .describe(
      'If the corpus was past the memory budget: that, in MB, and the number of documents that the tree grew on.',
    ),
  warnings: z.array(z.string()),
  cures,
  revision: count.describe('Rises with every edit, undo and redo.'),
  edits: z
    .object({ made: count, undo: z.string().nullable(), redo: z.string().nullable() })
    .describe('How many are in force, and what an undo and a redo would concern.'),
  banned: z.array(z.string()).describe('Words that no label may hold.'),
});
export type RunReport = z.infer<typeof runReport>;

export const runListing = z.object({
  run: z.string(),
  method: z.string(),
  name: z.string().describe('The method, with those of its options that are not the defaults.'),
  seed: count,
  text: z.array(z.string()).describe('The columns that it analyses.'),
  leaves: count,
  edits: count,
  scores: scores.describe('As it was fitted.'),
  created: z.string(),
});
export type RunListing = z.infer<typeof runListing>;

export const corpusListing = z.object({
  name: z.string(),
  documents: count,
  created: z.string(),
  runs: z.array(runListing).describe('The newest first.'),
  comparisons: z.array(
    z.object({
      comparison: z.string(),
      methods: z.array(z.string()),
      k: z.array(count),
      seeds: count,
      created: z.string(),
    }),
  ),
});
export type CorpusListing = z.infer<typeof corpusListing>;
