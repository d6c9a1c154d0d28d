import type { Stage } from '../../pipeline/progress.js';
import type { Task } from './tasks.js';

/** The child's end of its line to the server. Standard output would not do, since libraries print there. */
export const CHANNEL = 3;

/** What a child reads from its standard input. */
export interface Order {
  task: Task;
  workspace: string;
  threads: number;
  server: number;
}

/** What it writes to the channel, one to a line. After "committing" it waits for a byte in answer. */
export type Message =
  | { type: 'progress'; stage: Stage; fraction: number }
  | { type: 'committing' }
  | { type: 'result'; result: unknown }
  | { type: 'refusal'; cause: 'input' | 'missing' | 'workspace'; message: string };
