import type { SparseMatrix } from '../core/sparse-matrix.js';
import { countInParallel } from '../text/count-in-parallel.js';
import type { TermMatrix } from '../text/term-matrix.js';
import { documentVectors } from '../vectors/document-vectors.js';
import type { Columns } from '../read/roles.js';

/** A TF-IDF matrix for each text column that has any of the corpus's terms, if at least two have. */
export async function viewsOf({ roles, read }: Columns, kept: Uint32Array, terms: TermMatrix, threads: number) {
  if (roles.text.length < 2) return undefined;
  const views: SparseMatrix[] = [];
  for (const column of roles.text) {
    const cells = read(column);
    const counts = await countKnownTerms(
      Array.from(kept, (document) => cells[document]),
      terms,
      threads,
    );
    if (counts.indices.length > 0) views.push(documentVectors(counts).tfIdf);
  }
  return views.length > 1 ? views : undefined;
}

async function countKnownTerms(
  texts: string[],
  { analysis, keys }: TermMatrix,
  threads: number,
): Promise<SparseMatrix> {
  const numbers = new Map(keys.map((key, term) => [key, term]));
  const [starts, indices, values]: number[][] = [[0], [], []];
  for await (const shard of countInParallel(texts, analysis, threads)) {
    const terms = shard.keys.map((key) => numbers.get(key));
    for (let row = 1, entry = 0; row < shard.starts.length; row++) {
      for (; entry < shard.starts[row]; entry++) {
        const term = terms[shard.indices[entry]];
        if (term === undefined) continue;
        indices.push(term);
        values.push(shard.counts[entry]);
      }
      starts.push(indices.length);
    }
  }
  const arrays = {
    starts: Uint32Array.from(starts),
    indices: Uint32Array.from(indices),
    values: Float32Array.from(values),
  };
  return { documents: texts.length, terms: keys.length, ...arrays };
}
