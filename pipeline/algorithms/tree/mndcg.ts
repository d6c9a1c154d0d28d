/** A topic's terms of non-zero weight, heaviest first, ties in vocabulary order. */
export interface RankedTerms {
  indices: Uint32Array;
  weights: Float32Array;
}

/** Ranks the given terms by `weightOf`, and drops those of no weight. */
export function rankTerms(terms: Iterable<number>, weightOf: (term: number) => number): RankedTerms {
  const live = Uint32Array.from(terms).filter((term) => Math.fround(weightOf(term)) > 0);
  // Positive floats sort as their bits do, so one native sort of (weight, term) keys needs no comparator.
  const keys = new BigUint64Array(live.length);
  const words = new Uint32Array(keys.buffer);
  const floats = new Float32Array(keys.buffer);
  live.forEach((term, place) => {
    words[2 * place] = ~term;
    floats[2 * place + 1] = weightOf(term);
  });
  keys.sort().reverse();
  const ranked = { indices: live, weights: new Float32Array(live.length) };
  for (let place = 0; place < live.length; place++) {
    ranked.indices[place] = ~words[2 * place];
    ranked.weights[place] = floats[2 * place + 1];
  }
  return ranked;
}

/**
 * Equations 12 to 17 of Kuang and Park: high when the node's top terms are shared out between its two children.
 * `m` is the size of the vocabulary. As in the authors' programs, only the node's p non-zero terms earn a gain in
 * mDCG, while all m count in mIDCG; with p = m this is the printed formula, which `printed` asks for.
 */
export function mndcgScore(
  m: number,
  node: RankedTerms,
  left: RankedTerms,
  right: RankedTerms,
  printed = false,
): number {
  const p = printed ? m : node.indices.length;
  const [nodeRanks, leftRanks, rightRanks] = [node, left, right].map((topic) => ranksOf(m, topic));
  const idealGains = new Float64Array(m);
  let leftDcg = 0;
  let rightDcg = 0;
  for (let term = 0; term < m; term++) {
    const i = nodeRanks[term];
    // The last rank would give a discount of ln 1 = 0.
    const discount = Math.log(Math.max(2, m - Math.max(leftRanks[term], rightRanks[term]) + 1));
    idealGains[term] = (i <= p ? Math.log(m - i + 1) : 1) / discount;
    if (i > p) continue;
    const gain = Math.log(p - i + 1) / discount;
    leftDcg += atRank(gain, leftRanks[term]);
    rightDcg += atRank(gain, rightRanks[term]);
  }
  const idealDcg = idealGains.sort().reduce((sum, gain, place) => sum + atRank(gain, m - place), 0);
  return idealDcg > 0 ? (leftDcg / idealDcg) * (rightDcg / idealDcg) : 0;
}

const atRank = (gain: number, rank: number) => (rank === 1 ? gain : gain / Math.log2(rank));

/** Every term's rank, from 1. */
function ranksOf(m: number, { indices }: RankedTerms): Uint32Array {
  const ranks = new Uint32Array(m);
  let rank = 0;
  for (const term of indices) ranks[term] = ++rank;
  for (let term = 0; term < m; term++) ranks[term] ||= ++rank;
  return ranks;
}
