import { conjugateGradients } from '../../algorithms/nmf/conjugate-gradients.js';
import { sum } from '../../core/lists.js';
import { Dense } from '../../matrix/dense.js';
import type { Operator } from '../../matrix/operator.js';
import type { KnownClasses } from '../../core/method.js';

const [FIRST_STEPS, LATER_STEPS, TOLERANCE] = [30, 10, 1e-6];
/** With less, a few labelled documents are fitted by their rare words, which say nothing of the rest. */
export const RIDGE = 10;
/** A document with no score above its mean gets an equal share of every class. */
const MIN_SCORE = 1e-12;
const MIN_LENGTH = 1e-8;

/**
 * DS2CF-Net's linear classifier P, with scores F = X·P. It minimises ‖Y − F‖² over the labelled documents, plus a ridge,
 * plus ‖F − H·Gᵀ·F‖² once there are factors: the topics should rebuild the scores as they do the documents.
 * `isSparse` gives the paper's form: the sum of the lengths of P's rows in place of the ridge, and uncentred scores.
 */
export class ClassPredictor {
  readonly P: Dense;
  readonly F: Dense;
  readonly #Y: Dense;
  readonly #ridges: Float64Array;
  readonly #isLabelled: Float64Array;

  constructor(
    private readonly X: Operator,
    { names, classes }: KnownClasses,
    private readonly isSparse = false,
  ) {
    this.#ridges = new Float64Array(X.columns).fill(isSparse ? 1 : RIDGE);
    [this.P, this.F] = [X.columns, X.rows].map((rows) => new Dense(X.pool, rows, names.length));
    this.#Y = this.F.map((_, document, known) => Number(classes[document] === known));
    this.#isLabelled = Float64Array.from(classes, (known) => Number(known >= 0));
    this.#solve(FIRST_STEPS, 0, (F) => F.scaledRows(this.#isLabelled));
  }

  learn(G: Dense, H: Dense, steps = LATER_STEPS): void {
    this.#solve(steps, 1, (F) => {
      const error = F.plus(H.times(G.cross(F)), -1);
      return F.scaledRows(this.#isLabelled)
        .plus(error)
        .plus(G.times(H.cross(error)), -1);
    });
    if (this.isSparse) this.#ridges.set(this.#rowLengths().map((length) => 1 / (2 * Math.max(length, MIN_LENGTH))));
  }

  cost(G: Dense, H: Dense): number {
    const { F, P } = this;
    const errors = [F.scaledRows(this.#isLabelled).plus(this.#Y, -1), F.plus(H.times(G.cross(F)), -1)];
    return errors.reduce(
      (total, error) => total + error.dot(error),
      this.isSparse ? sum(this.#rowLengths()) : RIDGE * P.dot(P),
    );
  }

  #rowLengths(): Float64Array {
    return this.P.rowDots(this.P).map(Math.sqrt);
  }

  /** A document's share in each class: how far that score is above its mean score. They sum to 1. */
  shares(document: number): Float64Array {
    const scores = this.F.row(document);
    const mean = this.isSparse ? 0 : scores.reduce((total, score) => total + score) / scores.length;
    const excess = scores.map((score) => Math.max(0, score - mean) + MIN_SCORE);
    const total = excess.reduce((sum, score) => sum + score);
    return excess.map((score) => score / total);
  }

  /** Solves Xᵀ·weigh(X·P) + diag(ridges)·P = Xᵀ·Y. `everyRow` is roughly what `weigh` gives an unlabelled document. */
  #solve(steps: number, everyRow: number, weigh: (F: Dense) => Dense): void {
    const { X, P, F } = this;
    X.pool.arena.scoped(() => {
      const squares = X.map((value, document) => value * value * (everyRow + this.#isLabelled[document]));
      const diagonal = squares.t.rowSums().map((square, term) => square + this.#ridges[term]);
      const apply = (V: Dense) => X.t.times(weigh(X.times(V))).plus(V.scaledRows(this.#ridges));
      conjugateGradients(apply, X.t.times(this.#Y), P, { steps, tolerance: TOLERANCE, diagonal });
      F.set(X.times(P));
    });
  }
}
