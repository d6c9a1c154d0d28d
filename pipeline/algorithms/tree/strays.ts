/** A stray is less than this share as close to its leaf as the document at the first decile is. */
const STRAY_RATIO = 0.25;
const MAX_SHARE = 0.01;
/** So that a handful can be set aside in a corpus too small for the share to allow any. */
const SMALL_ALLOWANCE = 3;

/**
 * The documents that share next to nothing with the rest of their leaf, given each one's cosine to that rest.
 * No leaf loses its last document.
 */
export function findStrays(cosines: Float32Array, leaves: Uint32Array, count: number): number[] {
  const limit = STRAY_RATIO * cosines.toSorted()[Math.floor(cosines.length / 10)];
  const sizes = new Uint32Array(count);
  const candidates: number[] = [];
  for (let document = 0; document < leaves.length; document++) {
    sizes[leaves[document]]++;
    if (cosines[document] < limit) candidates.push(document);
  }
  return candidates
    .sort((a, b) => cosines[a] - cosines[b])
    .filter((document) => --sizes[leaves[document]] > 0)
    .slice(0, Math.floor(MAX_SHARE * leaves.length) || SMALL_ALLOWANCE);
}
