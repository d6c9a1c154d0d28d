// The tree's two passes over many documents. Each document chooses alone, against a frozen rule, so the documents may
// be shared out in any way.
import { entriesOf, type RowSelection } from '../../matrix/rows.js';
import type { KernelPool } from '../../matrix/kernel-pool.js';

/** See the kernel `chooseSides`. */
export interface SideRule {
  seed: number;
  share: number;
  table: Float32Array;
  totals: [left: number, right: number];
}

/** By place in the list of documents. The pass writes `choices`. */
export interface SideState {
  sides: Uint32Array;
  choices: Uint32Array;
}

/** See the kernel `chooseLeaves`. */
export interface LeafRule {
  count: number;
  table: Float32Array;
  /** If given, the table is coarse: its bytes hold 16-bit cells, each a number of its leaf's steps. */
  steps?: Float32Array;
  totals: Float32Array;
  scales: Float32Array;
  leaveOut: boolean;
  temperature: number;
  seed: number;
  rest: number;
}

/** By row of the matrix. The pass writes all but `leaves`. */
export interface LeafState {
  leaves: Uint32Array;
  rests: Uint32Array;
  choices: Uint32Array;
  bestScores: Float32Array;
}

export interface Passes {
  chooseSides(documents: RowSelection, rule: SideRule, state: SideState): Promise<void> | void;
  chooseLeaves(documents: RowSelection, rule: LeafRule, state: LeafState): Promise<void> | void;
}

/** A lead over every other leaf, as a share of the lead over their mean. */
const CLEAR_LEAD = 0.3;

/** In a coarse table, the most steps that a root may come to: that of a leaf whose documents all have only one term. */
export const MOST_STEPS = 32_000;

/**
 * What values are rounded to for a coarse table. With rows of about unit length, a leaf's column is at most
 * MOST_STEPS · terms^(1/4) long, so a product stays within 31 bits.
 */
const grainFor = (terms: number) => 2 ** (Math.ceil(Math.log2(terms + 1) / 4) - 15);

/** Passes on a pool's own threads. Every array must be in its arena. */
export const passesOn = (pool: KernelPool) =>
  ({
    chooseSides(documents, { seed, share, table, totals }, { sides, choices }) {
      const rule = [seed, share, table, ...totals] as const;
      const { tasks, matrix } = documents;
      pool.run(
        'chooseSides',
        tasks,
        [...entriesOf(documents), matrix.whole?.ids, ...rule, sides, choices],
        share * documents.entries,
      );
    },

    chooseLeaves(documents, { count, table, steps, totals, scales, leaveOut, temperature, seed, rest }, state) {
      const { tasks, matrix } = documents;
      const model = [
        count,
        scales.length,
        table,
        steps,
        grainFor(matrix.columns),
        totals,
        scales,
        state.leaves,
      ] as const;
      const rule = [leaveOut ? 1 : 0, temperature, seed, CLEAR_LEAD, rest, state.rests] as const;
      pool.arena.scoped(() => {
        const results = [pool.arena.f32(tasks * scales.length), state.choices, state.bestScores] as const;
        pool.run('chooseLeaves', tasks, [...entriesOf(documents), matrix.whole?.ids, ...model, ...rule, ...results]);
      });
    },
  }) satisfies Passes;
