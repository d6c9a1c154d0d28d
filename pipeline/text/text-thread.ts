import { builtFile } from '../core/built-file.js';
import { Thread } from '../core/thread.js';
import type { TextHandlers } from './text-worker.js';

/** A thread that finds languages and tokenises. */
export type TextThread = Thread<TextHandlers>;

export const startTextThread = (): TextThread => new Thread(builtFile('pipeline/text/text-worker.js'));
