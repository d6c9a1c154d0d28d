// The TF-IDF rows of a matrix that stays on disk.
import { filledWith } from '../core/cells.js';
import { inverseFrequenciesOf, type Shard, type ShardedCounts } from '../core/sharded-matrix.js';
import { selectDocuments, type SparseMatrix } from '../core/sparse-matrix.js';
import type { Profile } from '../describe/profiles.js';
import { tfIdf } from '../vectors/tf-idf.js';
import type { OwnProfiles } from './topic-sums.js';

const BYTES_FOR_A_SUM = 12;

/** The weights overwrite the counts. */
export const weighed = (counts: SparseMatrix, idf: Float64Array): SparseMatrix => tfIdf(counts, idf, counts.values);

/** Gives a document's row among others. It keeps one shard, so it is quick for positions that rise. */
export function rowReader(sharded: ShardedCounts): (position: number) => { matrix: SparseMatrix; row: number } {
  const idf = inverseFrequenciesOf(sharded);
  const shards = sharded.list();
  let held: Shard | undefined;
  return (position) => {
    if (!held || position < held.first || position >= held.first + held.counts.documents) {
      const { first, read } = shards.findLast(({ first }) => first <= position)!;
      held = { first, counts: weighed(read(), idf) };
    }
    return { matrix: held.counts, row: position - held.first };
  };
}

/** Each pass over the shards sums as many of the topics as fit in `mostBytes`. */
export const ownProfilesInShards = (sharded: ShardedCounts, homes: Int32Array, mostBytes: number): OwnProfiles =>
  function* (ids) {
    const sizes = new Uint32Array(ids.reduce((most, id) => Math.max(most, id)) + 1);
    for (let at = 0; at < homes.length; at++) if (homes[at] >= 0) sizes[homes[at]]++;
    const waiting = ids.filter((id) => sizes[id] > 0);
    const inAPass = Math.min(waiting.length, Math.floor(mostBytes / BYTES_FOR_A_SUM / sharded.terms) || 1);
    const totals = new Totals(sharded, inAPass);
    let batch: number[] = [];
    for (const id of ids) {
      if (sizes[id] === 0) {
        yield { size: 0, terms: Uint32Array.of(), sums: Float32Array.of(), frequencies: Uint32Array.of() };
        continue;
      }
      if (!batch.includes(id)) {
        batch = waiting.splice(0, inAPass);
        const slots = filledWith(new Int32Array(sizes.length + 1), (shifted) => batch.indexOf(shifted - 1));
        totals.addAll((document) => slots[homes[document] + 1] ?? -1);
      }
      yield { size: sizes[id], ...totals.take(batch.indexOf(id)) };
    }
  };

/** For each of a few slots, every term's weight and number of documents. */
class Totals {
  readonly #idf: Float64Array;
  readonly #sums: Float64Array;
  readonly #frequencies: Uint32Array;

  constructor(
    private readonly sharded: ShardedCounts,
    slots: number,
  ) {
    this.#idf = inverseFrequenciesOf(sharded);
    this.#sums = new Float64Array(slots * sharded.terms);
    this.#frequencies = new Uint32Array(this.#sums.length);
  }

  /** A document whose slot is -1 is left out. */
  addAll(slotOf: (document: number) => number): void {
    let rows: number[] = [];
    const isWanted = (from: number, to: number) => {
      rows = [];
      for (let document = from; document < to; document++) if (slotOf(document) >= 0) rows.push(document - from);
      return rows.length > 0;
    };
    for (const { first, counts } of this.sharded.shards(isWanted)) {
      const isMost = 2 * rows.length > counts.documents;
      const matrix = weighed(isMost ? counts : selectDocuments(counts, rows), this.#idf);
      rows.forEach((row, at) => this.#add(matrix, isMost ? row : at, slotOf(first + row) * counts.terms));
    }
  }

  /** Gives what a slot holds, and empties it. */
  take(slot: number): Omit<Profile, 'size'> {
    const range = [slot * this.sharded.terms, (slot + 1) * this.sharded.terms];
    const [sums, frequencies] = [this.#sums.subarray(...range), this.#frequencies.subarray(...range)];
    const terms = frequencies.map((_, term) => term).filter((term) => frequencies[term] > 0);
    const taken = {
      terms,
      sums: filledWith(new Float32Array(terms.length), (at) => sums[terms[at]]),
      frequencies: terms.map((term) => frequencies[term]),
    };
    for (const term of terms) sums[term] = frequencies[term] = 0;
    return taken;
  }

  #add({ starts, indices, values }: SparseMatrix, row: number, base: number): void {
    const [sums, frequencies] = [this.#sums, this.#frequencies];
    for (let entry = starts[row], end = starts[row + 1]; entry < end; entry++) {
      sums[base + indices[entry]] += values[entry];
      frequencies[base + indices[entry]]++;
    }
  }
}
