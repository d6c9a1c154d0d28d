const POOR_SHARE = 0.05;

/** How near a document is to its leaf, its unknown words counting against it, and its number of distinct stems. */
export interface Closeness {
  closeness: number;
  length: number;
}

/**
 * The closeness below which a document fits poorly: `height` × length ^ `slope`, since a longer text on any subject
 * has more in common with a leaf. All leaves share it: a new theme drifts to the loosest, whose own would be low.
 */
export interface FitThreshold {
  height: number;
  slope: number;
  /** Beyond this length it rises no further. */
  longest: number;
  /** The share of poor fits to expect among new documents that are like the run's own. */
  expected: number;
}

const lengthAdjusted = (
  { closeness, length }: Closeness,
  { slope, longest }: Pick<FitThreshold, 'slope' | 'longest'>,
) => closeness / Math.min(length, longest) ** slope;

/** The margin keeps rounding from failing a text that is just like those at the threshold. */
export const fitsPoorly = (document: Closeness, threshold: FitThreshold): boolean =>
  lengthAdjusted(document, threshold) < 0.9999 * threshold.height;

/** The threshold that one in twenty of these documents falls below. */
export function fitThresholdOf(sample: Closeness[]): FitThreshold {
  const shape = { slope: slopeOf(sample), longest: Math.max(1, ...sample.map(({ length }) => length)) };
  const heights = Float64Array.from(sample, (document) => lengthAdjusted(document, shape)).sort();
  const rank = Math.floor(POOR_SHARE * sample.length);
  return { ...shape, height: heights[rank] ?? 0, expected: (rank + 1) / (sample.length + 1) };
}

/** By least squares on logarithms, and kept from 0 to 1. */
function slopeOf(sample: Closeness[]): number {
  const mean = sample.reduce((sum, { length }) => sum + Math.log(length), 0) / sample.length;
  let [products, squares] = [0, 0];
  for (const { closeness, length } of sample) {
    products += (Math.log(length) - mean) * Math.log(closeness);
    squares += (Math.log(length) - mean) ** 2;
  }
  return squares > 1e-6 ? Math.max(0, Math.min(1, products / squares)) : 0;
}
