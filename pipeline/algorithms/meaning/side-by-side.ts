import { rowOf, type Meaning } from '../../core/meaning.js';
import type { SparseMatrix } from '../../core/sparse-matrix.js';

/** One matrix of unit rows with the terms and then the meaning, whose dot products mix the two by their weights. */
export function sideBySide(matrix: SparseMatrix, meaning: Meaning): SparseMatrix {
  const { documents, terms } = matrix;
  const starts = matrix.starts.map((start, document) => start + document * meaning.dimensions);
  const [indices, values] = [new Uint32Array(starts[documents]), new Float32Array(starts[documents])];
  for (let document = 0, at = 0; document < documents; document++) {
    const [from, to] = [matrix.starts[document], matrix.starts[document + 1]];
    for (let entry = from; entry < to; entry++, at++) {
      indices[at] = matrix.indices[entry];
      values[at] = Math.sqrt(1 - meaning.weight) * matrix.values[entry];
    }
    const scale = from < to ? Math.sqrt(meaning.weight) : 1;
    rowOf(meaning, document).forEach((value, dimension) => {
      indices[at] = terms + dimension;
      values[at++] = scale * value;
    });
  }
  return { documents, terms: terms + meaning.dimensions, starts, indices, values };
}
