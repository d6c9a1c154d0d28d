import fc from 'fast-check';
import { seededRandom } from '../../../pipeline/matrix/random.js';
import { selectDocuments } from '../../../pipeline/core/sparse-matrix.js';

/** A matrix of unit rows from arrays of [term, weight]. */
export function matrixOfRows(rows, terms) {
  const starts = new Uint32Array(rows.length + 1);
  rows.forEach((row, index) => (starts[index + 1] = starts[index] + row.length));
  const unit = (row) => row.map(([, weight]) => weight / Math.hypot(...row.map(([, other]) => other)));
  return {
    documents: rows.length,
    terms,
    starts,
    indices: Uint32Array.from(rows.flat(), ([term]) => term),
    values: Float32Array.from(rows.flatMap(unit)),
  };
}

/** The matrix of documents given as arrays of words, weighted by 1 + ln(count). */
export function matrixOfWords(documents) {
  const numbers = new Map([...new Set(documents.flat())].map((word, term) => [word, term]));
  const weigh = (words) =>
    [...new Set(words)].map((word) => [numbers.get(word), 1 + Math.log(words.filter((w) => w === word).length)]);
  return matrixOfRows(documents.map(weigh), numbers.size);
}

/** Documents that draw from their group's own words or, with chance `noise`, from any group's. */
export function drawCorpus({ groups, each = 20, vocabulary = 6, length = 8, noise = 0, seed = 0 }) {
  const random = seededRandom(seed);
  const pick = (count) => Math.floor(random() * count);
  const classes = Array.from({ length: groups * each }, (_, document) => document % groups);
  const documents = classes.map((group) =>
    Array.from({ length }, () => `${random() < noise ? pick(groups) : group}:${pick(vocabulary)}`),
  );
  return { documents, classes, matrix: matrixOfWords(documents) };
}

export function toDense({ documents, terms, starts, indices, values }) {
  return Array.from({ length: documents }, (_, row) => {
    const dense = new Array(terms).fill(0);
    for (let entry = starts[row]; entry < starts[row + 1]; entry++) dense[indices[entry]] = values[entry];
    return dense;
  });
}

export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const dot = (a, b) => sum(a.map((value, index) => value * b[index]));
export const sumOfRows = (rows, terms) => Array.from({ length: terms }, (_, term) => sum(rows.map((row) => row[term])));

/** Checks a property on small random matrices, with a generator for whatever else it needs. */
export function forRandomMatrices(check, { runs = 40, maxDocuments = 60, maxTerms = 40 } = {}) {
  const sizes = [fc.integer({ min: 2, max: maxDocuments }), fc.integer({ min: 3, max: maxTerms })];
  const property = fc.property(...sizes, fc.nat(), (documents, terms, seed) => {
    const random = seededRandom(seed);
    const drawRow = () => {
      const drawn = Array.from({ length: 1 + Math.floor(random() * 14) }, () => Math.floor(random() * terms));
      return [...new Set(drawn)].map((term) => [term, 0.1 + random()]);
    };
    check(matrixOfRows(Array.from({ length: documents }, drawRow), terms), random);
  });
  fc.assert(property, { numRuns: runs, seed: 1 });
}

/** The matrix with its rows over and over, until it has enough entries for `tree` to start a second thread. */
export function repeated(matrix, entries = 2_100_000) {
  const length = matrix.documents * Math.ceil(entries / matrix.indices.length);
  return selectDocuments(
    matrix,
    Array.from({ length }, (_, row) => row % matrix.documents),
  );
}
