import { sample, seededRandom } from '../../matrix/random.js';
import { range } from '../../matrix/rows.js';
import type { SparseMatrix } from '../../core/sparse-matrix.js';

/** Two views, each with a random half of the terms under their old numbers. Documents have unit length, or are empty. */
export function splitVocabulary(matrix: SparseMatrix, seed: number): SparseMatrix[] {
  const sides = new Uint8Array(matrix.terms);
  for (const term of sample(range(matrix.terms), matrix.terms >> 1, seededRandom(seed))) sides[term] = 1;
  return [0, 1].map((side) => {
    const isKept = (_: number, entry: number) => sides[matrix.indices[entry]] === side;
    const [indices, values] = [matrix.indices.filter(isKept), matrix.values.filter(isKept)];
    const starts = new Uint32Array(matrix.documents + 1);
    for (let document = 0, entry = 0, end = 0; document < matrix.documents; document++) {
      let square = 0;
      for (; entry < matrix.starts[document + 1]; entry++) if (isKept(0, entry)) square += values[end++] ** 2;
      for (let at = starts[document]; at < end; at++) values[at] /= Math.sqrt(square);
      starts[document + 1] = end;
    }
    return { ...matrix, starts, indices, values };
  });
}
