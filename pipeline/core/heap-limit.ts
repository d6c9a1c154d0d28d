// V8 ends a process whose heap is full, and no code can catch that. So what an input will need is reckoned beforehand.
import { getHeapStatistics } from 'node:v8';
import { cure, type Cure } from './cure.js';
import { InputError } from './errors.js';
import { withCommas } from './wording.js';

const MEGABYTE = 2 ** 20;
/** V8's limit includes this much for new objects, which --max-old-space-size does not. */
const YOUNG_BYTES = 48 * MEGABYTE;
const PROGRAM_BYTES = 40 * MEGABYTE;
/** New documents wait in the heap up to this, or up to a quarter of it. */
const MAX_WAITING_BYTES = 400e6;

const limit = getHeapStatistics().heap_size_limit;

/** The bytes of heap that are left for what grows with the input. */
export const HEAP_ROOM = Math.max(
  limit / 32,
  limit - YOUNG_BYTES - PROGRAM_BYTES - Math.min(MAX_WAITING_BYTES, limit / 4),
);

const megabytes = Math.round((limit - YOUNG_BYTES) / MEGABYTE);

export const HEAP_SIZE = `Node's heap of ${withCommas(megabytes)} MB`;

/** How to get a heap with room for `bytes`, and at least twice this one. */
export function largerHeap(bytes = 0): string {
  const wanted = Math.max(2 * megabytes, (bytes + PROGRAM_BYTES + MAX_WAITING_BYTES) / MEGABYTE);
  return `start topictree with NODE_OPTIONS=--max-old-space-size=${1024 * Math.ceil(wanted / 1024)}`;
}

export const tooLargeForHeap = (what: string, bytes: number, advice: string | Cure): InputError =>
  new InputError(`${what} would not fit in ${HEAP_SIZE}.`, cure`${advice}, or ${largerHeap(bytes)}.`);

/** A number to advise: two digits of it, with some to spare. */
export const safely = (most: number): number => Math.floor(Number((0.9 * most).toPrecision(2)));
