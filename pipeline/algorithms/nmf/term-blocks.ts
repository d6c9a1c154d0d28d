import { pointsOf } from '../kmeans/points.js';
import { sum } from '../../core/lists.js';
import type { Entries, Operator } from '../../matrix/operator.js';
import { range } from '../../matrix/rows.js';
import type { SparseMatrix } from '../../core/sparse-matrix.js';
import type { KernelPool } from '../../matrix/kernel-pool.js';

/** A part of every document. The parts of a document have, together, a length of about 1. */
export interface TermBlock {
  X: Operator;
  /** The term in each column of X. */
  terms: number[];
  /** Per document: 1, or 0 if this part of it is unknown and is not to be fitted. */
  known: Float64Array;
}

/** A block for each text column. Each is as long, squared, as its share of the entries, so a title counts for less. */
export function fieldBlocks(pool: KernelPool, views: SparseMatrix[]): TermBlock[] {
  const entries = sum(Float64Array.from(views, ({ indices }) => indices.length));
  return views.map((view) => {
    const rowScales = new Float64Array(view.documents).fill(Math.sqrt(view.indices.length / entries));
    const { X, used } = pointsOf(pool, { ...view, columns: view.terms, rowScales }, range(view.documents));
    return { X, terms: used, known: X.rowSums().map((total) => Number(total > 0)) };
  });
}

/** The terms, which are numbered from the most widespread, dealt in turn into `count` blocks or, if too few, one each. */
export const dealtBlocks = (pool: KernelPool, matrix: SparseMatrix, count: number): TermBlock[] =>
  blocksBy(pool, matrix, count, (term) => term % count);

/** Runs of adjacent terms, such as the lines of an image. */
export const adjacentBlocks = (pool: KernelPool, matrix: SparseMatrix, count: number): TermBlock[] =>
  blocksBy(pool, matrix, count, (term) => Math.floor((term * count) / matrix.terms));

function blocksBy(
  pool: KernelPool,
  matrix: SparseMatrix,
  count: number,
  blockOf: (term: number) => number,
): TermBlock[] {
  const known = new Float64Array(matrix.documents).fill(1);
  return Array.from({ length: count }, (_, block) => {
    const entries = entriesOfTerms(matrix, (term) => blockOf(term) === block);
    const { X, used } = pointsOf(pool, { ...entries, columns: matrix.terms }, range(matrix.documents));
    return { X, terms: used, known };
  }).filter(({ terms }) => terms.length > 0);
}

function entriesOfTerms(matrix: SparseMatrix, isWanted: (term: number) => boolean): Entries {
  const [starts, indices, values]: number[][] = [[0], [], []];
  for (let document = 0, entry = 0; document < matrix.documents; document++) {
    for (; entry < matrix.starts[document + 1]; entry++) {
      if (!isWanted(matrix.indices[entry])) continue;
      indices.push(matrix.indices[entry]);
      values.push(matrix.values[entry]);
    }
    starts.push(indices.length);
  }
  return { starts, indices, values };
}
