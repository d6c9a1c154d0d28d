import { hypergeometricTail, Z_95 } from './distributions.js';

/** Documents in groups, such as a column's values or calendar periods. */
export interface Grouping {
  codes: ArrayLike<number>;
  /** Per code: its groups. */
  groupsOf: number[][];
  count: number;
}

/** The weight of some documents in each group, and in any. */
export interface Tally {
  weights: Float64Array;
  squares: Float64Array;
  total: number;
}

export function tallyOf({ codes, groupsOf, count }: Grouping, documents: Uint32Array, weightOf: Float64Array): Tally {
  const [weights, squares] = [new Float64Array(count), new Float64Array(count)];
  let total = 0;
  for (let at = 0; at < documents.length; at++) {
    const groups = groupsOf[codes[documents[at]]];
    const weight = weightOf[documents[at]];
    if (groups.length > 0) total += weight;
    for (const group of groups) {
      weights[group] += weight;
      squares[group] += weight * weight;
    }
  }
  return { weights, squares, total };
}

export interface Lift {
  group: number;
  /** The topic's share in the group, and that over its share overall. */
  share: number;
  lift: number;
  low: number;
  high: number;
  /** The excess, in standard errors. */
  strength: number;
  p: number;
}

/**
 * The groups in which a topic is commoner than overall. The interval is Wilson's for its share there. The test is
 * Fisher's, against the other documents that have a value; weighted documents count by Kish's effective size.
 */
export function liftsOf(own: Tally, all: Tally, overall: number): Lift[] {
  const lifts: Lift[] = [];
  const usual = own.total / all.total;
  own.weights.forEach((weight, group) => {
    const share = weight / all.weights[group];
    if (!(share > overall && share > usual)) return;
    // The heavier of the mean weights, so that a few heavy documents do not pass for many.
    const unit = Math.max(all.squares[group] / all.weights[group], own.squares[group] / weight);
    const [hits, size, marked, total] = [weight, all.weights[group], own.total, all.total].map((sum) =>
      Math.round(sum / unit),
    );
    const n = all.weights[group] / unit;
    const strength =
      (share - usual) / Math.sqrt((usual * (1 - usual) * Math.max(1e-9, 1 - all.weights[group] / all.total)) / n);
    const centre = (share + Z_95 ** 2 / (2 * n)) / (1 + Z_95 ** 2 / n);
    const reach =
      (Z_95 * Math.sqrt(Math.max(0, share * (1 - share)) / n + (Z_95 / (2 * n)) ** 2)) / (1 + Z_95 ** 2 / n);
    const p = hypergeometricTail(hits, size, marked, total);
    lifts.push({
      group,
      share,
      lift: share / overall,
      low: (centre - reach) / overall,
      high: (centre + reach) / overall,
      strength,
      p,
    });
  });
  return lifts;
}
