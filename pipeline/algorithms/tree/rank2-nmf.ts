import { seededRandom } from '../../matrix/random.js';
import { entriesOf, transposeRows, type RowSelection } from '../../matrix/rows.js';
import type { KernelPool } from '../../matrix/kernel-pool.js';

/** W or Hᵀ: two columns, interleaved, with a row for every term or document of the corpus. */
export interface Factor {
  pairs: Float64Array;
  /** The lengths of the two columns, over the rows in use, and the cosine between them. */
  norms: [number, number];
  cosine: number;
}

export interface Rank2 {
  /** The terms that the documents use; W's other rows are zero. */
  terms: Uint32Array;
  w: Factor;
  /** The documents' weights on W's columns taken at unit length. */
  h: Factor;
}

export interface StoppingRule {
  /** Stop when the projected gradient falls to this share of its first value. */
  tolerance: number;
  maxIterations: number;
  /** Called now and then, so that a long factorisation can be cancelled. */
  checkpoint?: () => void;
  /** Solve by a general active-set method, not by the closed form for two columns. */
  activeSet?: boolean;
  /** If no random start works, start from two documents. Rows that are alike may all take one random column. */
  lastResort?: boolean;
}

const STARTS = 3;
/** On a toy corpus the first iteration is exact already, and the gradient has nowhere to fall. */
const GRADIENT_FLOOR = 1e-12;
const MIN_DETERMINANT = 1e-10;
const REPORT_LENGTH = 4;
const ACTIVE_SET_CELLS = 24;

/**
 * Rank-2 NMF, X ≈ WH, by alternating non-negative least squares. Null when every start ends in a singular Gram
 * matrix, as it does on identical documents. The result lives in the pool's arena.
 */
export function rank2Nmf(pool: KernelPool, documents: RowSelection, seed: number, rule: StoppingRule): Rank2 | null {
  const terms = transposeRows(pool, documents);
  const w = emptyFactor(pool, documents.matrix.columns);
  const h = emptyFactor(pool, documents.matrix.rows);
  const random = seededRandom(seed);
  for (let start = 0; start < STARTS; start++) {
    randomise(w, terms.list, random);
    if (alternate(pool, documents, terms, w, h, rule)) return { terms: terms.list, w, h };
  }
  if (!rule.lastResort) return null;
  startFromDocuments(w, documents);
  return alternate(pool, documents, terms, w, h, rule) ? { terms: terms.list, w, h } : null;
}

/** W's columns become two documents that lie far apart. Rows are of unit length. */
function startFromDocuments(w: Factor, { list, matrix: { starts, indices, values } }: RowSelection): void {
  const put = (document: number, column: number) => {
    for (let entry = starts[document]; entry < starts[document + 1]; entry++)
      w.pairs[2 * indices[entry] + column] = values[entry];
  };
  const cosineToFirst = (document: number) => {
    let dot = 0;
    for (let entry = starts[document]; entry < starts[document + 1]; entry++)
      dot += values[entry] * w.pairs[2 * indices[entry]];
    return dot;
  };
  w.pairs.fill(0);
  put(list[0], 0);
  const cosines = Float64Array.from(list, cosineToFirst);
  const farthest = cosines.reduce((best, cosine, place) => (cosine < cosines[best] ? place : best), 0);
  put(list[farthest], 1);
  const square = (column: number) => w.pairs.reduce((sum, cell, at) => (at % 2 === column ? sum + cell ** 2 : sum), 0);
  setGram(w, square(0), square(1), cosines[farthest]);
}

const emptyFactor = ({ arena }: KernelPool, rows: number): Factor => ({
  pairs: arena.f64(2 * rows),
  norms: [1, 1],
  cosine: 0,
});

function alternate(
  pool: KernelPool,
  documents: RowSelection,
  terms: RowSelection,
  w: Factor,
  h: Factor,
  rule: StoppingRule,
): boolean {
  if (isSingular(w)) return false;
  solveFactor(pool, documents, w, h, rule.activeSet);
  let firstGradient = 0;
  for (let iteration = 1; iteration <= rule.maxIterations; iteration++) {
    if (isSingular(h)) return false;
    // H has just been solved exactly, so the whole projected gradient is W's.
    const { gradient } = solveFactor(pool, terms, h, w, rule.activeSet);
    if (isSingular(w)) return false;
    solveFactor(pool, documents, w, h, rule.activeSet);
    if (iteration === 1) firstGradient = gradient;
    if (gradient <= Math.max(rule.tolerance * firstGradient, GRADIENT_FLOOR)) break;
    if (iteration % 16 === 0) rule.checkpoint?.();
  }
  return true;
}

const isSingular = ({ cosine }: Factor) => !(1 - cosine * cosine > MIN_DETERMINANT);

/** Solves the given rows of `unknown` against the columns of `basis` at unit length. */
export function solveFactor(
  pool: KernelPool,
  rows: RowSelection,
  basis: Factor,
  unknown: Factor,
  activeSet = false,
): { gradient: number } {
  const [norm1, norm2] = basis.norms;
  const sums = [0, 0, 0, 0];
  pool.arena.scoped(() => {
    const reports = pool.arena.f64(REPORT_LENGTH * rows.tasks);
    // The basis was solved against the old solution at unit length; this keeps their product as it was.
    const oldScales = [norm1 / unknown.norms[0], norm2 / unknown.norms[1]] as const;
    const unitBasis = [basis.pairs, 1 / norm1, 1 / norm2, basis.cosine] as const;
    const { rowScales } = rows.matrix;
    pool.run('solveRank2', rows.tasks, [
      ...entriesOf(rows),
      rowScales,
      ...unitBasis,
      unknown.pairs,
      ...oldScales,
      reports,
      activeSet ? pool.arena.f64(ACTIVE_SET_CELLS * rows.tasks) : undefined,
    ]);
    for (let cell = 0; cell < reports.length; cell++) sums[cell % REPORT_LENGTH] += reports[cell];
  });
  setGram(unknown, sums[0], sums[1], sums[2]);
  return { gradient: Math.sqrt(sums[3]) };
}

function randomise(factor: Factor, rows: Uint32Array, random: () => number): void {
  let [square1, square2, product] = [0, 0, 0];
  for (let place = 0; place < rows.length; place++) {
    const first = (factor.pairs[2 * rows[place]] = random());
    const second = (factor.pairs[2 * rows[place] + 1] = random());
    square1 += first * first;
    square2 += second * second;
    product += first * second;
  }
  setGram(factor, square1, square2, product);
}

function setGram(factor: Factor, square1: number, square2: number, product: number): void {
  factor.norms = [Math.sqrt(square1), Math.sqrt(square2)];
  factor.cosine = product / Math.sqrt(square1 * square2);
}

export type Sides = [Uint32Array, Uint32Array];

/** Each document goes to the larger of its two weights. Null when all fall on one side. */
export function sidesOf(documents: Uint32Array, { pairs }: Factor, ratio = 1): Sides | null {
  const sides = [new Uint32Array(documents.length), new Uint32Array(documents.length)];
  const sizes = [0, 0];
  for (let place = 0; place < documents.length; place++) {
    const document = documents[place];
    const side = Number(pairs[2 * document] < ratio * pairs[2 * document + 1]);
    sides[side][sizes[side]++] = document;
  }
  return sizes.includes(0) ? null : [sides[0].slice(0, sizes[0]), sides[1].slice(0, sizes[1])];
}

/** With fewer than this share of the documents, a side is starved. */
const STARVED_SHARE = 0.1;

/**
 * Among rows that are alike, the topic that carries their common part may outweigh the other in nearly all of them.
 * Then these are the sides with both columns of weights at the same length, and otherwise null.
 */
export function balancedSides(documents: Uint32Array, h: Factor): Sides | null {
  const isFair = sidesOf(documents, h)?.every((side) => side.length >= STARVED_SHARE * documents.length);
  return isFair ? null : sidesOf(documents, h, h.norms[0] / h.norms[1]);
}
