import { z } from 'zod';
import { count, cures } from './fields.js';
import { preview, readOptions } from './jobs.js';

const MAX_TEXTS = 1000;

export const classifyRequest = z.strictObject({
  texts: z.array(z.string()).min(1).max(MAX_TEXTS).optional().describe('One document each. Give these or `upload`.'),
  upload: z.string().optional(),
  read: readOptions.optional().describe("How to read the upload. By default, as the run's own documents were read."),
  cut: z.int().min(1).optional().describe('Undo splits until at most this many leaves remain.'),
  fitted: z.boolean().optional().describe('Use the run as it was fitted, without its edits.'),
});
export type ClassifyChoices = z.infer<typeof classifyRequest>;

const row = z.object({
  id: z.string(),
  status: z.enum(['assigned', 'empty']),
  topic: z.string().nullable(),
  weight: z.number().nullable().describe("Its cosine to the leaf's documents."),
  fit: z.enum(['good', 'poor']).nullable(),
  excerpt: z.string(),
});

export const classified = z.object({
  documents: count,
  empty: count.describe('Those with no known terms, the non-answers included.'),
  nonAnswers: count.describe('Those that only decline to answer.'),
  topics: z
    .array(z.object({ id: z.string(), label: z.string(), documents: count, poor: count }))
    .describe('The leaves that got documents, the fullest first.'),
  poor: z.object({
    documents: count,
    share: z.number().describe('Of the documents that are not empty.'),
    expected: z.number().describe("The share among documents like the run's own."),
    notable: z.boolean().describe('Whether the share is well above that.'),
    words: z.array(z.string()).describe("Common in the poor fits and empty documents, and not in the run's own."),
  }),
  rows: z.array(row).describe('One for each of `texts`, or the first of an upload.'),
  poorRows: z.array(row).describe('The first that fit poorly.'),
  columns: z.array(z.string()),
  text: z.array(z.string()).describe('The columns that were analysed.'),
  split: readOptions.shape.split.describe('What one document was in a text file.'),
  skipped: preview.shape.skipped.describe('The first rows or files that were left out.'),
  warnings: z.array(z.string()),
  cures,
});
export type Classified = z.infer<typeof classified>;
