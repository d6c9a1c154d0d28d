import { selectFromShards, type ShardedCounts } from '../../core/sharded-matrix.js';
import { withoutEmptyDocuments, type SparseMatrix } from '../../core/sparse-matrix.js';
import type { StreamLimits } from '../../core/stream-limits.js';
import { deriveSeed, seededRandom } from '../../matrix/random.js';
import { firstColumns } from './weigh-columns.js';

/** Apart from the branches that methods use. */
const BRANCH = -1000;

/** Some documents of a matrix on disk, none of them empty. */
export interface Sample {
  /** In rising order. */
  positions: Uint32Array;
  counts: SparseMatrix;
}

/** A simple random sample, as large as the limits allow, in the matrix's first `columns` columns. */
export function drawSample(counts: ShardedCounts, limits: StreamLimits, seed: number, columns: number): Sample {
  const { documents, entries } = counts;
  const size = Math.min(documents, limits.sampleDocuments, Math.ceil((documents * limits.sampleEntries) / entries));
  const random = seededRandom(deriveSeed(seed, BRANCH));
  const positions = new Uint32Array(size);
  for (let document = 0, taken = 0; taken < size; document++) {
    if (random() * (documents - document) < size - taken) positions[taken++] = document;
  }
  return readSample(counts, positions, columns);
}

export function readSample(counts: ShardedCounts, positions: Uint32Array, columns = counts.terms): Sample {
  const { matrix, kept } = withoutEmptyDocuments(firstColumns(selectFromShards(counts, positions), columns));
  return { positions: kept.map((row) => positions[row]), counts: matrix };
}
