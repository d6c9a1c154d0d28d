const MAX_OWN_SIZE = 100;

/** The share by which a topic must raise the total cosine to earn its place. Small corpora gain more by chance. */
const priceOfTopic = (documents: number): number => Math.max(0.005, 0.45 / Math.sqrt(documents));

/**
 * The number of leaves k that maximises ln Φ(k) − price·k, where Φ is the documents' total cosine to their leaves:
 * `rootNorm` plus the gains so far. It looks past a weak split that opens the way to strong ones.
 */
export function bestSize(documents: number, rootNorm: number, gains: number[], priceShare = 1): number {
  const price = priceShare * priceOfTopic(documents);
  let best = { leaves: 1, worth: -Infinity };
  let total = rootNorm;
  gains.slice(0, MAX_OWN_SIZE - 1).forEach((gain, split) => {
    const leaves = split + 2;
    const worth = Math.log((total += gain)) - price * leaves;
    if (worth > best.worth) best = { leaves, worth };
  });
  return best.leaves;
}

/** Why `bestSize` chose this many leaves. */
export const reasonForSize = (documents: number, leaves: number, priceShare = 1): string =>
  leaves === MAX_OWN_SIZE
    ? 'the most that are made unless k asks for more'
    : `more would each bring the documents less than ${(100 * priceShare * priceOfTopic(documents)).toFixed(1)}% closer to their topics`;
