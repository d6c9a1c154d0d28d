import { builtFile } from '../core/built-file.js';
import { Thread } from '../core/thread.js';
import type { textHandlers } from './text-handlers.js';

/** A thread that finds languages and tokenises. */
export type TextThread = Pick<Thread<typeof textHandlers>, 'request' | 'pending' | 'stop'>;

export const startTextThread = (): TextThread =>
  new Thread<typeof textHandlers>(builtFile('pipeline/text/text-worker.js'));
