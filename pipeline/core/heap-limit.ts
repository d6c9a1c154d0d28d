// V8 ends a process whose heap is full, and no code can catch that. So what an input will need is reckoned beforehand.
import { getHeapStatistics } from 'node:v8';
import { cure, type Cure } from './cure.js';
import { InputError } from './errors.js';
import { withCommas } from './wording.js';

const MEGABYTE = 2 ** 20;
/** V8's limit includes up to this much for new objects, which --max-old-space-size does not. */
const YOUNG_BYTES = (parseInt(process.versions.v8) >= 13 ? 192 : 48) * MEGABYTE;
const PROGRAM_BYTES = 40 * MEGABYTE;
/** Documents on their way in are allowed up to this, or a quarter of the heap. */
const MAX_WAITING_BYTES = 400e6;

const flags = `${process.env.NODE_OPTIONS ?? ''} ${process.execArgv.join(' ')}`;
const given = [...flags.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1)?.[1];
const megabytes = Number(given) || Math.round((getHeapStatistics().heap_size_limit - YOUNG_BYTES) / MEGABYTE);
/** With Node 20's room for new objects, so that every Node refuses and streams the same inputs. */
const limit = (megabytes + 48) * MEGABYTE;

/** The bytes of heap that are left for what grows with the input. */
export const HEAP_ROOM = Math.max(
  limit / 32,
  megabytes * MEGABYTE - PROGRAM_BYTES - Math.min(MAX_WAITING_BYTES, limit / 4),
);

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
