import type { Roles } from '../read/roles.js';
import { hashOf } from '../core/packed-strings.js';

/** Over all columns, the number of distinct values that are counted one by one. */
const COUNTED_VALUES = 2_000_000;
const [MIN_COUNTED, MAX_COUNTED] = [256, 20_000];
const IDEAL_GROUPS = 8;
/** A corpus of more documents than the first is judged by a sample of the second. */
const [MAX_READ, SAMPLE] = [100_000, 10_000];

interface RowList extends Iterable<string[]> {
  length: number;
  at(position: number): string[] | undefined;
}

/** Every column with its number of values, the best to group by first. */
export function rankColumns(rows: RowList, columns: string[], roles: Roles) {
  const capacity = Math.min(MAX_COUNTED, Math.max(MIN_COUNTED, COUNTED_VALUES / columns.length));
  const tallies = columns.map((name) => ({ name, values: new DistinctCount(capacity), filled: 0 }));
  let read = 0;
  for (const cells of rows.length > MAX_READ ? sampleOf(rows) : rows) {
    read++;
    tallies.forEach((tally, at) => {
      const value = cells[at]?.trim() ?? '';
      tally.values.add(value);
      if (value) tally.filled++;
    });
  }
  const rated = tallies.map(({ name, values, filled }) => {
    const distinct = values.estimate(read, rows.length);
    const groups = distinct > 1 && distinct <= rows.length / 2;
    const hasOtherUse = [...roles.text, roles.title, roles.id, roles.date].includes(name);
    const tier = 2 * Number(groups) + Number(!hasOtherUse) + 2 * Number(groups && name === roles.label);
    const handiness = filled / read / (2 + Math.abs(Math.log(distinct / IDEAL_GROUPS)));
    return { name, distinct, rating: tier + handiness };
  });
  return rated.sort((a, b) => b.rating - a.rating).map(({ name, distinct }) => ({ name, distinct }));
}

/** One row from each of equal blocks, at a scattered place so that rows which take turns are all met. */
function* sampleOf(rows: RowList): Generator<string[]> {
  for (let block = 0; block < SAMPLE; block++) {
    const [from, to] = [block, block + 1].map((edge) => Math.floor((edge * rows.length) / SAMPLE));
    yield rows.at(from + (hashOf(String(block)) % (to - from))) ?? [];
  }
}

/** Wegman's adaptive sampling: it counts up to `capacity` values, and estimates beyond that in the same memory. */
class DistinctCount {
  /** Per hash: whether it was met only once. */
  readonly #hashes = new Map<number, boolean>();
  #oneIn = 1;

  constructor(private readonly capacity: number) {}

  add(value: string): void {
    const hash = hashOf(value);
    if (hash % this.#oneIn !== 0 || this.#hashes.set(hash, !this.#hashes.has(hash)).size <= this.capacity) return;
    this.#oneIn *= 2;
    for (const kept of this.#hashes.keys()) if (kept % this.#oneIn !== 0) this.#hashes.delete(kept);
  }

  /** The number of values in `all` rows, of which `read` were added: the estimator Duj1 of Haas and Stokes (1998). */
  estimate(read: number, all: number): number {
    const met = Math.min(read, this.#hashes.size * this.#oneIn);
    const metOnce = (met * [...this.#hashes.values()].filter(Boolean).length) / (this.#hashes.size || 1);
    return Math.round(met / (1 - ((1 - read / all) * metOnce) / read));
  }
}
