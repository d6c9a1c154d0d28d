import { rowOf } from '../../core/meaning.js';
import { runSync } from '../../core/steps.js';
import { groupRows } from '../../matrix/groups.js';
import { deriveSeed } from '../../matrix/random.js';
import { entriesOf, type RowSelection } from '../../matrix/rows.js';
import { dotOf, lengthOf, type SharedVectors } from '../../matrix/vectors.js';
import { withoutCommonPart } from '../tree/merge.js';
import { Partition, type Power } from '../tree/partition.js';
import type { LeafRule, LeafState } from '../tree/passes.js';

/** The same documents by their terms and by their meaning, and the share that the meaning has. */
export interface BothViews {
  documents: RowSelection;
  vectors: SharedVectors;
  weight: number;
}

/** How well a partition suits its documents, each left out of its own leaf. */
export interface Closeness {
  byTerms: number;
  byMeaning: number;
  /** The factor that gives the terms' scores the same spread over the leaves as the cosines have. */
  termScale: number;
}

/** A partition whose documents choose their leaves by terms and meaning together. It lives in the pool's arena. */
export class JointPartition {
  /** As the latest sweep found it. */
  closeness: Closeness = { byTerms: 0, byMeaning: 0, termScale: 0 };
  readonly #views: BothViews;
  readonly #partition: Partition;

  constructor(views: BothViews, leaves: Uint32Array, count: number) {
    this.#views = views;
    this.#partition = new Partition(views.vectors.pool, views.documents, leaves, count);
    this.#sweep(0, 0, false);
  }

  get leaves(): Uint32Array {
    return this.#partition.leaves;
  }

  anneal(temperatures: number[], seed: number, afterSweep: () => void): void {
    temperatures.forEach((temperature, sweep) => {
      this.#sweep(temperature, deriveSeed(seed, sweep), true);
      afterSweep();
    });
  }

  /** The dot products of the leaves, both views at one scale, less `commonShare` of the terms that all leaves have. */
  products(power: Power, commonShare: number): Float64Array[] {
    const { vectors, weight } = this.#views;
    const byTerms = withoutCommonPart(this.#partition.profileProducts(power), commonShare);
    return vectors.pool.arena.scoped(() => {
      const sums = this.#sums();
      const totalOf = (length: (leaf: number) => number) => byTerms.reduce((sum, _, leaf) => sum + length(leaf), 0);
      const ratio = totalOf((leaf) => lengthOf(rowOf(sums, leaf))) / totalOf((leaf) => Math.sqrt(byTerms[leaf][leaf]));
      // One view may be empty.
      const termWeight = (1 - weight) * (ratio || 1) ** 2;
      return byTerms.map((row, a) =>
        row.map(
          (product, b) =>
            (termWeight * product || 0) + weight * dotOf(rowOf(sums, a), rowOf(sums, b)) + (a === b ? 1e-9 : 0),
        ),
      );
    });
  }

  #sums(): SharedVectors {
    const { vectors, documents } = this.#views;
    return vectors.sums(groupRows(vectors.pool, documents.list, this.leaves, this.#partition.sizes.length));
  }

  /** Without `moves`, it only measures. */
  #sweep(temperature: number, seed: number, moves: boolean): void {
    const chooseLeaves = (_: RowSelection, rule: LeafRule, state: LeafState) => {
      this.closeness = this.#choose(rule, state);
      if (!moves) state.choices.set(state.leaves);
    };
    runSync(this.#partition.sweep({ chooseLeaves }, { leaveOut: true, temperature, seed }));
  }

  #choose({ count, table, totals, scales, temperature, seed }: LeafRule, state: LeafState): Closeness {
    const { vectors, documents, weight } = this.#views;
    const { pool } = vectors;
    const sums = this.#sums();
    const lengths = pool.arena.f32(count);
    lengths.forEach((_, leaf) => (lengths[leaf] = lengthOf(rowOf(sums, leaf))));
    const [scratch, reports] = [pool.arena.f32(documents.tasks * scales.length), pool.arena.f64(4 * documents.tasks)];
    pool.run('chooseByMeaning', documents.tasks, [
      ...entriesOf(documents),
      ...([count, scales.length, table, totals, scales] as const),
      ...([vectors.values, vectors.dimensions, sums.values, lengths] as const),
      ...([(1 - weight) * this.closeness.termScale, weight, state.leaves, temperature, seed] as const),
      ...([scratch, state.choices, state.bestScores, reports] as const),
    ]);
    const [byTerms, byMeaning, termSpread, meaningSpread] = [0, 1, 2, 3].map((cell) =>
      reports.reduce((total, value, at) => (at % 4 === cell ? total + value : total), 0),
    );
    return { byTerms, byMeaning, termScale: termSpread > 0 && meaningSpread > 0 ? meaningSpread / termSpread : 1 };
  }
}
