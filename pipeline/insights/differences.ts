// How a topic's documents differ from the rest in some number: a score, or their date.
import { criticalT, twoSidedP } from './distributions.js';

/** Fewer documents than this, in a topic or outside it, can show nothing. */
const FEWEST = 5;

/** Weighted sums over some documents, of the powers of their deviations from the mean of all. */
interface Moments {
  count: number;
  /** Σ w·dᵖ, for p from 0 to 3. */
  plain: number[];
  /** Σ w²·dᵖ, for p from 0 to 4. */
  squared: number[];
}

export interface Estimate {
  value: number;
  low: number;
  high: number;
  p: number;
}

/** A number for each document, NaN where it has none, and how much each document weighs. */
export class Measure {
  readonly mean: number;
  readonly #all: Moments;

  constructor(
    private readonly values: Float64Array,
    private readonly weights: Float64Array,
    everyone: Uint32Array,
  ) {
    const { plain } = this.#momentsOf(everyone, 0);
    this.mean = plain[1] / plain[0];
    this.#all = this.#momentsOf(everyone, this.mean);
  }

  /** The members' mean, and its difference from that of the rest by Welch's t. Weights count by Kish's effective size. */
  difference(members: Uint32Array): { mean: number; difference?: Estimate } | undefined {
    const own = this.#momentsOf(members, this.mean);
    if (own.count === 0) return undefined;
    const [first, second] = [own, without(this.#all, own)].map(({ count, plain: [w, sum, squares], squared: [w2] }) => {
      const [mean, size] = [sum / w, (w * w) / w2];
      return { count, mean, size, variance: Math.max(0, squares / w - mean * mean) / (size - 1) };
    });
    const mean = this.mean + first.mean;
    if (!(first.count > 1 && second.count > 1 && first.size > 1.01 && second.size > 1.01)) return { mean };
    const variance = first.variance + second.variance;
    const degrees = variance ** 2 / (first.variance ** 2 / (first.size - 1) + second.variance ** 2 / (second.size - 1));
    return { mean, difference: this.#estimate(first.mean - second.mean, variance, degrees || 1, own) };
  }

  /** How the members' share changes with the number: a least-squares line, with White's standard error (HC1). */
  slope(members: Uint32Array): Estimate | undefined {
    const [own, all] = [this.#momentsOf(members, this.mean), this.#all];
    if (all.count < 3 || !(all.plain[2] > 1e-9)) return undefined;
    const [share, slope] = [own.plain[0] / all.plain[0], own.plain[1] / all.plain[2]];
    // Σ w²d²(y − share − slope·d)², where y is 1 for members and 0 for the rest.
    const inside = (1 - 2 * share) * own.squared[2] - 2 * slope * own.squared[3];
    const everywhere = share ** 2 * all.squared[2] + 2 * share * slope * all.squared[3] + slope ** 2 * all.squared[4];
    const variance = (Math.max(0, inside + everywhere) / all.plain[2] ** 2) * (all.count / (all.count - 2));
    return this.#estimate(slope, variance, all.count - 2, own);
  }

  /** A small topic's own spread may be nothing by chance, so it must stand out under shuffling too. */
  #estimate(value: number, variance: number, degrees: number, own: Moments): Estimate {
    const error = Math.sqrt(variance);
    const reach = criticalT(degrees) * error;
    const isTestable = Math.min(own.count, this.#all.count - own.count) >= FEWEST && Math.abs(value) > 1e-12;
    const p = isTestable ? Math.max(twoSidedP(value / error, degrees), this.#shuffledP(own)) : 1;
    return { value, low: value - reach, high: value + reach, p };
  }

  /** The permutation test of the members' mean, from its variance and skewness (Wilson and Hilferty's cube root). */
  #shuffledP(own: Moments): number {
    const { plain, count } = this.#all;
    const [spread, size] = [Math.sqrt(plain[2] / plain[0]), own.plain[0] ** 2 / own.squared[0]];
    const share = own.count / count;
    const z = own.plain[1] / own.plain[0] / (spread * Math.sqrt(((1 - share) * count) / (size * (count - 1))));
    const skewness = ((plain[3] / plain[0] / spread ** 3) * (1 - 2 * share)) / Math.sqrt(size * (1 - share));
    const corrected = skewness * z > 1e-6 ? (6 / skewness) * (Math.cbrt(1 + (skewness * z) / 2) - 1) + skewness / 6 : z;
    return twoSidedP(Math.min(Math.abs(z), Math.abs(corrected)), count);
  }

  #momentsOf(documents: Uint32Array, centre: number): Moments {
    const { values, weights } = this;
    let [count, p0, p1, p2, p3, s0, s2, s3, s4] = [0, 0, 0, 0, 0, 0, 0, 0, 0];
    for (let at = 0; at < documents.length; at++) {
      const w = weights[documents[at]];
      const d = values[documents[at]] - centre;
      if (Number.isNaN(d) || w === 0) continue;
      const square = w * d * d;
      count++;
      p0 += w;
      p1 += w * d;
      p2 += square;
      p3 += square * d;
      s0 += w * w;
      s2 += w * square;
      s3 += w * square * d;
      s4 += square * square;
    }
    return { count, plain: [p0, p1, p2, p3], squared: [s0, 0, s2, s3, s4] };
  }
}

const without = (all: Moments, some: Moments): Moments => ({
  count: all.count - some.count,
  plain: all.plain.map((sum, power) => sum - some.plain[power]),
  squared: all.squared.map((sum, power) => sum - some.squared[power]),
});
