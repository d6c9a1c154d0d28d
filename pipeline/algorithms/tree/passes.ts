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
const CLEAR_LEAD = 0.4;

/** Passes on a pool's own threads. Every array must be in its arena. */
export const passesOn = (pool: KernelPool) =>
  ({
    chooseSides(documents, { seed, share, table, totals }, { sides, choices }) {
      const rule = [seed, share, table, ...totals] as const;
      const { tasks, matrix } = documents;
      pool.run('chooseSides', tasks, [...entriesOf(documents), matrix.whole?.ids, ...rule, sides, choices]);
    },

    chooseLeaves(documents, { count, table, totals, scales, leaveOut, temperature, seed, rest }, state) {
      const { tasks, matrix } = documents;
      const model = [count, scales.length, table, totals, scales, state.leaves] as const;
      const rule = [leaveOut ? 1 : 0, temperature, seed, CLEAR_LEAD, rest, state.rests] as const;
      pool.arena.scoped(() => {
        const results = [pool.arena.f32(tasks * scales.length), state.choices, state.bestScores] as const;
        pool.run('chooseLeaves', tasks, [...entriesOf(documents), matrix.whole?.ids, ...model, ...rule, ...results]);
      });
    },
  }) satisfies Passes;
