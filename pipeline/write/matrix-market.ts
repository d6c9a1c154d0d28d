import type { SparseMatrix } from '../core/sparse-matrix.js';

/** The matrix as terms × documents, in pieces of text. Nine digits give each 32-bit value back exactly. */
export function* matrixMarket({ documents, terms, starts, indices, values }: SparseMatrix): Generator<string> {
  yield `%%MatrixMarket matrix coordinate real general\n${terms} ${documents} ${indices.length}\n`;
  for (let document = 0; document < documents; document++) {
    const entries = Array.from({ length: starts[document + 1] - starts[document] }, (_, at) => starts[document] + at);
    yield entries
      .sort((a, b) => indices[a] - indices[b])
      .map((entry) => `${indices[entry] + 1} ${document + 1} ${values[entry].toPrecision(9)}\n`)
      .join('');
  }
}
