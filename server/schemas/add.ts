import { z } from 'zod';
import { count, cures } from './fields.js';
import { readOptions } from './jobs.js';

export const addRequest = z.strictObject({
  upload: z.string(),
  read: readOptions.optional().describe("How to read the upload. By default, as the run's own documents were read."),
  name: z.string().optional().describe("The new corpus's name."),
});

const part = z.object({ size: count, share: z.number().describe('Of those documents, less the empty ones.') });

export const additionReport = z.object({
  run: z.string(),
  from: z.string().describe('The run that the documents were added to.'),
  corpus: z.string(),
  documents: z.object({ before: count, added: count, after: count }),
  poor: count.describe('The added documents that fitted their leaf poorly, or suited none.'),
  topics: z
    .array(z.object({ id: z.string(), label: z.string(), leaf: z.boolean(), before: part, added: part, after: part }))
    .describe('Every shown topic as it now stands, among the earlier documents, the added ones, and all.'),
  proposals: z.array(
    z.object({
      id: z.string().describe('For the edit "accept".'),
      label: z.string(),
      terms: z.array(z.string()),
      size: count,
      examples: z.array(z.string()),
      topic: z.string().nullable().describe('The topic that it has become, if it is accepted.'),
      documents: z.array(count).describe('Their positions, the most typical first.'),
    }),
  ),
  warnings: z.array(z.string()),
  cures,
});
export type AdditionReport = z.infer<typeof additionReport>;
