import { splitCluster } from '../algorithms/tree/gain-split.js';
import { growWithMeaning } from '../algorithms/meaning/meaning-tree.js';
import type { Meaning } from '../core/meaning.js';
import type { SparseMatrix } from '../core/sparse-matrix.js';
import { sample, seededRandom } from '../matrix/random.js';
import { range, withSharedMatrix } from '../matrix/rows.js';
import type { DocumentVectors } from './document-vectors.js';
import { Matcher } from './leaf-matcher.js';
import { sumLeaves } from './leaf-model.js';
import { positionsWhere, vectorsInMemory, type VectorSource } from './vector-source.js';

const [ELSEWHERE, UNDECIDED] = [-1, -2];

/** Parts some documents in two, as the default tree does. Null if they do not differ. */
export function splitDocuments(vectors: DocumentVectors, documents: number[], seed: number): Uint32Array[] | null {
  return splitInPasses(vectorsInMemory(vectors), Uint32Array.from(documents), seed);
}

/** If they are too many to load, a sample is parted, and each of the rest then joins the part that suits it. */
export function splitInPasses(source: VectorSource, documents: Uint32Array, seed: number): Uint32Array[] | null {
  const loaded = sample(documents, source.mostLoaded, seededRandom(seed));
  const { tfIdf, meaning } = source.load(loaded);
  const parts = meaning ? splitWithMeaning(tfIdf, meaning, seed) : splitByTerms(tfIdf, seed);
  if (!parts || loaded.length === documents.length) return parts && parts.map((rows) => rows.map((row) => loaded[row]));

  const [sides, sideOfRow] = [new Int8Array(source.documents).fill(ELSEWHERE), new Int8Array(loaded.length)];
  for (const document of documents) sides[document] = UNDECIDED;
  parts.forEach((rows, side) => rows.forEach((row) => (sides[loaded[row]] = sideOfRow[row] = side)));
  const matcher = new Matcher(sumLeaves(tfIdf, sideOfRow, parts.length));
  const larger = parts[0].length >= parts[1].length ? 0 : 1;
  source.visit(
    (document) => sides[document] === UNDECIDED,
    (vectors, row, document) => (sides[document] = matcher.match(vectors, row)?.leaf ?? larger),
  );
  return parts.map((_, side) => positionsWhere(sides.length, (document) => sides[document] === side));
}

function splitByTerms(matrix: SparseMatrix, seed: number): Uint32Array[] | null {
  // One thread: the fit is over before another has started.
  const parts = withSharedMatrix({ matrix, threads: 1 }, (pool, shared) =>
    splitCluster(pool, shared, range(matrix.documents), seed),
  );
  return parts && parts.map(({ documents }) => documents);
}

function splitWithMeaning(matrix: SparseMatrix, meaning: Meaning, seed: number): Uint32Array[] | null {
  const goal = { k: 2, seed, refine: true, progress() {}, byTerms: () => undefined };
  const { leaves } = withSharedMatrix(
    { matrix, threads: 1 },
    (pool, shared) => growWithMeaning(pool, shared, meaning, goal).outline,
  );
  const sides = [0, 1].map((side) => range(leaves.length).filter((row) => leaves[row] === side));
  return sides[1].length > 0 ? sides : null;
}
