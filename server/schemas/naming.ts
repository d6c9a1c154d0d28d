import { z } from 'zod';
import { count, cure } from './fields.js';

const named = z.object({
  summary: z.string(),
  revision: count,
  names: z.array(
    z.object({ topic: z.string(), was: z.string(), label: z.string(), description: z.string().nullable() }),
  ),
  kept: z
    .array(z.object({ topic: z.string(), label: z.string(), reason: z.string() }))
    .describe('Topics that keep their name, since the reply was of no use.'),
});
export type Named = z.infer<typeof named>;

const namingWork = z.object({
  state: z.enum(['running', 'done', 'failed']),
  fraction: z.number(),
  note: z.string().optional().describe('Why it waits, or why it failed.'),
  cure: cure.optional(),
  result: named.optional(),
});
export type NamingWork = z.infer<typeof namingWork>;

export const namingStatus = z.object({
  offer: z
    .object({ model: z.string(), host: z.string(), topics: count, texts: count, notice: z.string() })
    .nullable()
    .describe('What would be sent where. Null unless the server was started with --url and --chat-model.'),
  work: namingWork.nullable().describe("The run's latest naming since the server started."),
});
export type NamingStatus = z.infer<typeof namingStatus>;

export const namingRequest = z.strictObject({
  revision: count.describe('That of the run whose offer you saw. It is refused if the run has changed since.'),
});
