// A robust loss is a concave function of each document's squared residual, so it lies below its tangent: squared
// error with a weight for each document. The robust methods differ in those weights, and share the steps.
import type { Dense } from '../../matrix/dense.js';
import type { Operator } from '../../matrix/operator.js';
import type { Fit } from '../../core/method.js';
import { squaredErrors, type Factors } from './factors.js';

/** Factors of X, with the two products that the residuals and the step in H both need. */
export class Residuals {
  readonly XW: Dense;
  readonly WW: Dense;
  readonly #squaredNorms: Float64Array;

  constructor(
    readonly X: Operator,
    readonly factors: Factors,
  ) {
    this.#squaredNorms = X.rowSums(2);
    [this.XW, this.WW] = [X.times(factors.W), factors.W.gram()];
  }

  /** Per document: √(‖x − W·h‖² + smoothing). Smoothing bounds the weight of a document that is fitted exactly. */
  lengths(smoothing: number): Float64Array {
    const squares = squaredErrors(this.#squaredNorms, this.factors.H, this.XW, this.WW);
    return squares.map((square) => Math.sqrt(square + smoothing));
  }

  /** The multiplicative step in W for Σ weight·‖x − W·h‖². A `power` of ½ makes it shorter. */
  updateTopics(weights: Float64Array, power = 1): void {
    const { W, H } = this.factors;
    const weighted = H.scaledRows(weights);
    W.update(this.X.t.times(weighted), W.times(weighted.cross(H)), power);
    this.XW.set(this.X.times(W));
    this.WW.set(W.gram());
  }

  /** The step in H for the same. Each document is a problem of its own, so its weight cancels. */
  updateMemberships(power = 1): void {
    const { H } = this.factors;
    H.update(this.XW, H.times(this.WW), power);
  }

  /** Divides each topic by its scale and multiplies its memberships by it, which leaves the residuals as they are. */
  rescale(scales: Float64Array): void {
    const { W, H } = this.factors;
    const safe = scales.map((scale) => scale || 1);
    const inverses = safe.map((scale) => 1 / scale);
    H.set(H.scaledColumns(safe));
    W.set(W.scaledColumns(inverses));
    this.XW.set(this.XW.scaledColumns(inverses));
    this.WW.set(this.WW.scaledColumns(inverses).scaledRows(inverses));
  }

  get noise(): Fit['noise'] {
    return { meaning: 'its distance from what the topics make of it', values: this.lengths(0) };
  }
}
