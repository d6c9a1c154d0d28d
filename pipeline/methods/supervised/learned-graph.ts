import type { Dense } from '../../matrix/dense.js';
import { nearestNeighbours, squareOperator } from '../../matrix/neighbours.js';
import type { Operator } from '../../matrix/operator.js';

/** Weights S with which each row of a factor F is rebuilt from its neighbours' rows, at a cost of ‖F − S·F‖². */
export class LearnedGraph {
  readonly S: Operator;

  /** Joins each row of X to its nearest, with weights that sum to 1. */
  constructor(
    X: Operator,
    neighbours: number,
    checkpoint: () => void,
    weightOf: (cosine: number, row: number, other: number) => number = (cosine) => cosine,
  ) {
    const nearest = nearestNeighbours(X, neighbours, checkpoint);
    const rows = Array.from({ length: X.rows }, (_, row) => {
      const edges = nearest(row).map(({ row: other, cosine }) => [other, weightOf(cosine, row, other)]);
      const total = edges.reduce((sum, [, weight]) => sum + weight, 0);
      return new Map(edges.filter(([, weight]) => weight > 0).map(([other, weight]) => [other, weight / total]));
    });
    this.S = squareOperator(X.pool, rows);
  }

  /** Half the cost's gradient is `down` − `up`. */
  gradient(F: Dense): { up: Dense; down: Dense } {
    const rebuilt = this.S.times(F);
    return { up: rebuilt.plus(this.S.t.times(F)), down: F.plus(this.S.t.times(rebuilt)) };
  }

  cost(F: Dense): number {
    const error = F.plus(this.S.times(F), -1);
    return error.dot(error);
  }

  /** A multiplicative step of the weights. */
  learn(F: Dense): void {
    const { S } = this;
    const [up, down] = [S.sample(F, F), S.sample(S.times(F), F)];
    this.#become(S.map((weight, _, __, entry) => (down[entry] > 0 ? (weight * up[entry]) / down[entry] : weight)));
  }

  cut(isCut: (row: number, other: number) => boolean): void {
    this.#become(this.S.map((weight, row, other) => (isCut(row, other) ? 0 : weight)));
  }

  #become(next: Operator): void {
    this.S.values.set(next.values);
    this.S.t.values.set(next.t.values);
  }
}
