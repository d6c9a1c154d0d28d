// RANMF's penalties on an outlier s. Each has the weight λ at which residuals up to a `level` give no outlier.

export interface OutlierPenalty {
  /** λ·Φ(s), for s ≥ 0. */
  cost(size: number): number;
  /** The s ≥ 0 that minimises λ·Φ(s) + (residual − s)²/2, for a residual ≥ 0. */
  shrink(residual: number): number;
  lambda: number;
}

/** The penalty of this kind that has the given λ, which grows as a power of the level. */
export function withLambda(penaltyAt: (level: number) => OutlierPenalty, lambda: number): OutlierPenalty {
  const [first, second] = [penaltyAt(1).lambda, penaltyAt(2).lambda];
  return penaltyAt((lambda / first) ** (1 / Math.log2(second / first)));
}

const REWEIGHTINGS = 10;

/** Φ(s) = s^q, for 0 < q ≤ 1. */
export function powerPenalty(level: number, q: number): OutlierPenalty {
  const smallestOutlier = (2 * level * (1 - q)) / (2 - q);
  const lambda = (level / (2 - q)) * smallestOutlier ** (1 - q);
  return {
    lambda,
    cost: (size) => lambda * size ** q,
    shrink(residual) {
      if (residual <= level) return 0;
      let size = residual;
      for (let turn = 0; turn < REWEIGHTINGS; turn++) size = residual - lambda * q * size ** (q - 1);
      return size;
    },
  };
}

const EPSILON_IN_LEVELS = 0.1;
const GRID_POINTS = 1000;

/** Φ(s) = ln(1 + s/ε): the paper's ln(ε + s), less a constant. */
export function logPenalty(level: number): OutlierPenalty {
  const epsilon = EPSILON_IN_LEVELS * level;
  const phi = (size: number) => Math.log1p(size / epsilon);
  // The least λ at which no outlier pays for itself at a residual of `level` has no closed form.
  const sizes = Array.from({ length: GRID_POINTS }, (_, at) => (level * (at + 1)) / GRID_POINTS);
  const lambda = Math.max(...sizes.map((size) => (size * (level - size / 2)) / phi(size)));
  return {
    lambda,
    cost: (size) => lambda * phi(size),
    shrink: (residual) =>
      residual <= level ? 0 : (residual - epsilon + Math.sqrt((residual + epsilon) ** 2 - 4 * lambda)) / 2,
  };
}
