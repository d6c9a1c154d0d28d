import { sumGroups } from '../matrix/groups.js';
import { deriveSeed, sample, seededRandom } from '../matrix/random.js';
import { selectRows, type SharedMatrix } from '../matrix/rows.js';
import type { Team } from '../matrix/team.js';
import type { Group } from './grow.js';
import { rank2Nmf, sidesOf, solve } from './rank2-nmf.js';

/** A group with ‖S‖, the length of the sum of its documents: their total cosine to its centroid. */
export interface Cluster extends Group {
  norm: number;
  /** ‖S‖ of the group that was split to make this one. */
  parentNorm: number;
}

/** Only the sides matter here, and they settle long before the factors do. */
const ROUGH = { tolerance: 1e-4, settledShare: 0.01, maxIterations: 20 };
/** A split is fitted on a sample of about this many entries. */
const SAMPLE_ENTRIES = 120_000;
const MIN_SAMPLE_DOCUMENTS = 500;

/** How much closer a split brings the documents to their centroids: ‖S_left‖ + ‖S_right‖ − ‖S‖. */
export const gainOf = (_: Cluster, [left, right]: [Cluster, Cluster]): number =>
  left.norm + right.norm - left.parentNorm;

/** Splits documents by a rough rank-2 NMF, fitted on a sample of them when they are many. */
export function splitCluster(
  team: Team,
  matrix: SharedMatrix,
  documents: Uint32Array,
  seed: number,
): [Cluster, Cluster] | null {
  if (documents.length < 2) return null;
  const sides = team.arena.scoped(() => {
    const all = selectRows(team, matrix, documents);
    const size = Math.max(MIN_SAMPLE_DOCUMENTS, Math.ceil((documents.length * SAMPLE_ENTRIES) / all.entries));
    const chosen = sample(documents, size, seededRandom(deriveSeed(seed, 2)));
    const factors = rank2Nmf(team, chosen === documents ? all : selectRows(team, matrix, chosen), seed, ROUGH);
    if (factors && chosen !== documents) solve(team, all, factors.w, factors.h);
    return factors && sidesOf(documents, factors.h);
  });
  const found = sides ?? splitAroundFirst(matrix, documents);
  return found && measureSides(team, matrix, found);
}

/** Where NMF finds no two sides: the documents near the first one, and the rest. Null if all are the same. */
function splitAroundFirst(matrix: SharedMatrix, documents: Uint32Array): [Uint32Array, Uint32Array] | null {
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

function measureSides(team: Team, matrix: SharedMatrix, [left, right]: [Uint32Array, Uint32Array]): [Cluster, Cluster] {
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
