/** A match has at least this cosine to the query, and at least this share of the best document's. */
const [LEAST_COSINE, SHARE_OF_BEST] = [0.3, 0.65];

/** The documents that are about a query, nearest first, given each one's cosine to it. */
export function nearestInMeaning(cosines: Float32Array): Uint32Array {
  const best = cosines.reduce((most, cosine) => Math.max(most, cosine), 0);
  const least = Math.max(LEAST_COSINE, SHARE_OF_BEST * best);
  const near: number[] = [];
  cosines.forEach((cosine, position) => cosine >= least && near.push(position));
  return Uint32Array.from(near.sort((a, b) => cosines[b] - cosines[a]));
}
