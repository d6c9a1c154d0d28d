import { z } from 'zod';

export const count = z.int().min(0);

export const cure = z
  .array(z.object({ text: z.string(), flag: z.string().optional(), value: z.string().optional() }))
  .describe('The end of a message, in parts. One with a `flag` names that setting of the command.');
export type Cure = z.infer<typeof cure>;

export const cures = z.record(z.string(), cure).optional().describe('By the warning or the reason that each one ends.');
