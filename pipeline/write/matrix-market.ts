import type { Shard, ShardedCounts } from '../core/sharded-matrix.js';
import type { SparseMatrix } from '../core/sparse-matrix.js';

/** The matrix as terms × documents, in pieces of text. Nine digits give each 32-bit value back exactly. */
export const matrixMarket = (counts: SparseMatrix): Generator<string> =>
  matrixMarketOfShards({ ...counts, entries: counts.indices.length }, [{ first: 0, counts }]);

export function* matrixMarketOfShards(
  shape: Pick<ShardedCounts, 'documents' | 'terms' | 'entries'>,
  shards: Iterable<Shard>,
): Generator<string> {
  yield `%%MatrixMarket matrix coordinate real general\n${shape.terms} ${shape.documents} ${shape.entries}\n`;
  for (const { first, counts } of shards) {
    const { documents, starts, indices, values } = counts;
    for (let row = 0; row < documents; row++) {
      const entries = Array.from({ length: starts[row + 1] - starts[row] }, (_, at) => starts[row] + at);
      yield entries
        .sort((a, b) => indices[a] - indices[b])
        .map((entry) => `${indices[entry] + 1} ${first + row + 1} ${values[entry].toPrecision(9)}\n`)
        .join('');
    }
  }
}
