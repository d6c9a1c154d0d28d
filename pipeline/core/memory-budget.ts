import { totalmem } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/** Budgets are in megabytes of a million bytes. */
export const MEGABYTE = 1e6;
export const LEAST_MEMORY = 250;
/** All that WebAssembly can address. */
const MOST_BY_DEFAULT = 4000;
/** Node, the program and its threads, before any document. */
export const PROGRAM_MEMORY = 200;

/** The megabytes that the whole process may take: by default half of the machine's, or of its container's. */
export function resolveMemory(memory?: number): number {
  if (memory !== undefined) return memory;
  const bytes = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  // Rounded, since a machine's own figure moves from one start to the next, and a streamed result depends on it.
  return Math.max(LEAST_MEMORY, Math.min(MOST_BY_DEFAULT, 250 * Math.round(bytes / 2 / MEGABYTE / 250)));
}

/** The bytes of a budget that are left for what grows with the input. */
export const roomIn = (memory: number): number => (memory - PROGRAM_MEMORY) * MEGABYTE;

let collect: (() => void) | undefined;

/** Frees the large arrays of a step that has ended, before the next makes its own. V8 alone would wait far longer. */
export function collectGarbage(): void {
  if (!collect) {
    setFlagsFromString('--expose-gc');
    collect = runInNewContext('gc') as () => void;
  }
  collect();
}
