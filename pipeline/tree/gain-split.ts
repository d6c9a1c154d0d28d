import { sumGroups } from '../matrix/groups.js';
import { deriveSeed, sample, seededRandom } from '../matrix/random.js';
import { selectRows, type SharedMatrix } from '../matrix/rows.js';
import type { Team } from '../matrix/team.js';
import type { Group } from './grow.js';
import { rank2Nmf, sidesOf, solve, type Sides } from './rank2-nmf.js';

/** A group with ‖S‖, the length of the sum of its documents: their total cosine to its centroid. */
export interface Cluster extends Group {
  norm: number;
  /** ‖S‖ of the group that was split to make this one. */
  parentNorm: number;
}

/** Only the sides matter here, and they settle long before the factors do. */
const ROUGH = { tolerance: 1e-4, settledShare: 0.02, maxIterations: 12 };
/** A split is fitted on a sample of about this many entries. */
const SAMPLE_ENTRIES = 60_000;
const MIN_SAMPLE_DOCUMENTS = 500;
/** A corpus well below this many entries has time for several starts, and depends more on each. */
const SPARE_ENTRIES = 200_000;
const MAX_STARTS = 4;

/** How much closer a split brings the documents to their centroids: ‖S_left‖ + ‖S_right‖ − ‖S‖. */
export const gainOf = ([left, right]: [Cluster, Cluster]): number => left.norm + right.norm - left.parentNorm;

/** Splits documents in two, keeping the start that gains most. Null if they are all the same. */
export function splitCluster(
  team: Team,
  matrix: SharedMatrix,
  documents: Uint32Array,
  seed: number,
): [Cluster, Cluster] | null {
  if (documents.length < 2) return null;
  const starts = Math.min(MAX_STARTS, Math.ceil(SPARE_ENTRIES / matrix.indices.length));
  let best: [Cluster, Cluster] | null = null;
  for (let start = 0; start < starts; start++) {
    // Branches 0 and 1 belong to the children.
    const sides =
      splitByNmf(team, matrix, documents, deriveSeed(seed, 2 + start)) ?? splitAroundFirst(matrix, documents);
    if (!sides) return null;
    const parts = measureSides(team, matrix, sides);
    if (!best || gainOf(parts) > gainOf(best)) best = parts;
  }
  return best;
}

/** A rough rank-2 NMF, fitted on a sample of the documents when they are many. */
function splitByNmf(team: Team, matrix: SharedMatrix, documents: Uint32Array, seed: number): Sides | null {
  return team.arena.scoped(() => {
    const all = selectRows(team, matrix, documents);
    const size = Math.max(MIN_SAMPLE_DOCUMENTS, Math.ceil((documents.length * SAMPLE_ENTRIES) / all.entries));
    const chosen = sample(documents, size, seededRandom(deriveSeed(seed, 0)));
    const factors = rank2Nmf(team, chosen === documents ? all : selectRows(team, matrix, chosen), seed, ROUGH);
    if (factors && chosen !== documents) solve(team, all, factors.w, factors.h);
    return factors && sidesOf(documents, factors.h);
  });
}

/** Where NMF finds no two sides: the documents near the first one, and the rest. Null if all are the same. */
function splitAroundFirst(matrix: SharedMatrix, documents: Uint32Array): Sides | null {
  const { starts, indices, values } = matrix;
  const first = new Float32Array(matrix.columns);
  for (let entry = starts[documents[0]]; entry < starts[documents[0] + 1]; entry++)
    first[indices[entry]] = values[entry];
  const cosines = Float64Array.from(documents, (document) => {
    let dot = 0;
    for (let entry = starts[document]; entry < starts[document + 1]; entry++)
      dot += values[entry] * first[indices[entry]];
    return dot;
  });
  const farthest = cosines.reduce((least, cosine) => Math.min(least, cosine));
  if (cosines[0] - farthest < 1e-6) return null;
  const isNear = (place: number) => 2 * cosines[place] > cosines[0] + farthest;
  return [documents.filter((_, place) => isNear(place)), documents.filter((_, place) => !isNear(place))];
}

function measureSides(team: Team, matrix: SharedMatrix, [left, right]: Sides): [Cluster, Cluster] {
  const { arena } = team;
  const { columns } = matrix;
  return arena.scoped(() => {
    const rows = arena.u32(left.length + right.length);
    const bounds = arena.u32(3);
    const sums = arena.f64(2 * columns);
    rows.set(left);
    rows.set(right, left.length);
    bounds.set([0, left.length, rows.length]);
    sumGroups(team, matrix, { bounds, list: rows }, sums);
    let [leftSquare, rightSquare, product] = [0, 0, 0];
    for (let term = 0; term < columns; term++) {
      leftSquare += sums[term] * sums[term];
      rightSquare += sums[columns + term] * sums[columns + term];
      product += sums[term] * sums[columns + term];
    }
    const parentNorm = Math.sqrt(leftSquare + rightSquare + 2 * product);
    return [
      { documents: left, norm: Math.sqrt(leftSquare), parentNorm },
      { documents: right, norm: Math.sqrt(rightSquare), parentNorm },
    ];
  });
}
