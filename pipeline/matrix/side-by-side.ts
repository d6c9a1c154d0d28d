import type { SparseMatrix } from '../core/sparse-matrix.js';

interface Allocator {
  u32(length: number): Uint32Array;
  f32(length: number): Float32Array;
}

const HEAP: Allocator = { u32: (length) => new Uint32Array(length), f32: (length) => new Float32Array(length) };

/** Matrices of the same documents as one, each with its own columns and its values times its weight. */
export function sideBySide(parts: { matrix: SparseMatrix; weight: number }[], memory = HEAP): SparseMatrix {
  const { documents } = parts[0].matrix;
  const entries = parts.reduce((sum, { matrix }) => sum + matrix.starts[documents], 0);
  const [starts, indices, values] = [memory.u32(documents + 1), memory.u32(entries), memory.f32(entries)];
  for (let row = 0, end = 0; row < documents; row++) {
    let offset = 0;
    for (const { matrix, weight } of parts) {
      for (let entry = matrix.starts[row]; entry < matrix.starts[row + 1]; entry++) {
        indices[end] = offset + matrix.indices[entry];
        values[end++] = weight * matrix.values[entry];
      }
      offset += matrix.terms;
    }
    starts[row + 1] = end;
  }
  return { documents, terms: parts.reduce((sum, { matrix }) => sum + matrix.terms, 0), starts, indices, values };
}
