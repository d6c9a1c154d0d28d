import { rowOf, type Embeddings, type Meaning, type MeaningSpace } from '../core/meaning.js';
import type { SparseMatrix } from '../core/sparse-matrix.js';
import { Dense } from '../matrix/dense.js';
import { withPool, type KernelPool } from '../matrix/kernel-pool.js';
import { sample, seededRandom } from '../matrix/random.js';
import { range } from '../matrix/rows.js';
import { documentVectors } from './document-vectors.js';
import { predictVectors } from './predict-vectors.js';

const DIMENSIONS = 128;
/** For short texts that are all encoded. */
const WEIGHT = 0.56;
const SAMPLE_ROWS = 3000;
const POWER_ITERATIONS = 3;
const ROWS_AT_ONCE = 4096;

export interface EncodedCorpus {
  /** A row for each of `encoded`. */
  embeddings: Embeddings;
  encoded: Uint32Array;
  /** The documents whose vectors are to be predicted from their terms. */
  unencoded: Uint32Array;
  counts: SparseMatrix;
}

/** A run's own space for an encoder's vectors, and every document's place in it. It depends on no seed. */
export function learnMeaning(corpus: EncodedCorpus, threads: number): { space: MeaningSpace; meaning: Meaning } {
  const { embeddings, encoded, unencoded, counts } = corpus;
  return withPool(threads, embeddings.values.length / 8, (pool) => {
    const space = { ...principalComponents(pool, embeddings), weight: weightFor(corpus) };
    const { dimensions, weight } = space;
    const known = projectOn(pool, space, embeddings);
    const meaning = { dimensions, weight, values: new Float32Array(counts.documents * dimensions) };
    encoded.forEach((document, row) => meaning.values.set(rowOf(known, row), document * dimensions));
    if (unencoded.length > 0) {
      const { tfIdf } = documentVectors(counts);
      predictVectors(pool, tfIdf, { documents: encoded, vectors: known }, unencoded, (document, vector) =>
        setUnit(rowOf(meaning, document), vector),
      );
    }
    return { space, meaning };
  });
}

/** Places new texts in a run's space. A row of zeros stays so. */
export const project = (space: MeaningSpace, embeddings: Embeddings): Meaning =>
  withPool(1, 1, (pool) => projectOn(pool, space, embeddings));

/**
 * A long text's terms say enough, and its vector stands for its opening alone. A predicted vector knows only what
 * the terms do.
 */
function weightFor({ counts: { starts }, encoded, unencoded }: EncodedCorpus): number {
  const lengths = encoded.map((document) => starts[document + 1] - starts[document]).sort();
  const longness = Math.max(0, Math.min(1, Math.log((lengths[lengths.length >> 1] || 1) / 15) / Math.log(6)));
  const predicted = unencoded.length / (encoded.length + unencoded.length || 1);
  return WEIGHT * (1 - 0.6 * longness) * (1 - 0.7 * predicted);
}

/** By subspace iteration on a sample: only the space that the components span matters. */
function principalComponents(pool: KernelPool, embeddings: Embeddings): Omit<MeaningSpace, 'weight'> {
  const length = embeddings.dimensions;
  const random = seededRandom(1);
  const rows = sample(range(embeddings.values.length / length), SAMPLE_ROWS, random);
  const sum = new Float64Array(length);
  for (const row of rows) rowOf(embeddings, row).forEach((value, at) => (sum[at] += value));
  // Shrunk a little, so that a corpus of two texts, or of copies of one, keeps a direction.
  const mean = Float32Array.from(sum, (total) => total / (rows.length + 1));
  const dimensions = Math.min(DIMENSIONS, length);
  return pool.arena.scoped(() => {
    const basis = new Dense(pool, dimensions, length);
    if (length === dimensions) for (let at = 0; at < length; at++) basis.row(at)[at] = 1;
    else {
      const centred = centredRows(pool, embeddings, rows, mean);
      basis.cells.forEach((_, at) => (basis.cells[at] = random() - 0.5));
      for (let iteration = 0; iteration < POWER_ITERATIONS; iteration++) {
        pool.arena.scoped(() => basis.set(centred.times(basis.transposed()).cross(centred)));
        orthonormalise(basis, random);
      }
    }
    return { dimensions, mean, components: Float32Array.from(basis.cells) };
  });
}

/** Modified Gram-Schmidt on the rows. Where the data spans too few directions, random ones fill up. */
function orthonormalise(basis: Dense, random: () => number): void {
  for (let at = 0; at < basis.rows; at++) {
    const row = basis.row(at);
    const before = Math.hypot(...row);
    for (let earlier = 0; earlier < at; earlier++) {
      const other = basis.row(earlier);
      let product = 0;
      for (let cell = 0; cell < row.length; cell++) product += row[cell] * other[cell];
      for (let cell = 0; cell < row.length; cell++) row[cell] -= product * other[cell];
    }
    if (Math.hypot(...row) > 1e-8 * before) setUnit(row, row);
    else basis.row(at--).forEach((_, cell) => (row[cell] = random() - 0.5));
  }
}

function projectOn(pool: KernelPool, { dimensions, weight, mean, components }: MeaningSpace, embeddings: Embeddings) {
  const count = embeddings.values.length / embeddings.dimensions;
  const meaning = { dimensions, weight, values: new Float32Array(count * dimensions) };
  const basis = new Dense(pool, dimensions, mean.length);
  basis.cells.set(components);
  const columns = basis.transposed();
  for (let from = 0; from < count; from += ROWS_AT_ONCE) {
    pool.arena.scoped(() => {
      const rows = range(Math.min(ROWS_AT_ONCE, count - from)).map((row) => from + row);
      const projected = centredRows(pool, embeddings, rows, mean).times(columns);
      rows.forEach((row, at) => setUnit(rowOf(meaning, row), projected.row(at)));
    });
  }
  return meaning;
}

function centredRows(pool: KernelPool, embeddings: Embeddings, rows: Uint32Array, mean: Float32Array): Dense {
  const centred = new Dense(pool, rows.length, mean.length);
  rows.forEach((row, place) => {
    const [from, to] = [rowOf(embeddings, row), centred.row(place)];
    if (from.some((value) => value !== 0)) for (let at = 0; at < to.length; at++) to[at] = from[at] - mean[at];
  });
  return centred;
}

function setUnit(target: Float32Array | Float64Array, vector: Float64Array): void {
  let square = 0;
  for (let at = 0; at < vector.length; at++) square += vector[at] * vector[at];
  const scale = square > 0 ? 1 / Math.sqrt(square) : 0;
  for (let at = 0; at < vector.length; at++) target[at] = scale * vector[at];
}
