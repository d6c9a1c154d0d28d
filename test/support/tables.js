import { seededRandom } from '../../pipeline/matrix/random.js';

/** Rows of numbers as a method's matrix, unscaled. */
export function matrixOfRows(rows) {
  const entries = rows.map((row) => row.flatMap((value, term) => (value === 0 ? [] : [[term, value]])));
  const starts = [0];
  for (const own of entries) starts.push(starts.at(-1) + own.length);
  return {
    documents: rows.length,
    terms: rows[0].length,
    starts: Uint32Array.from(starts),
    indices: Uint32Array.from(entries.flat(), ([term]) => term),
    values: Float32Array.from(entries.flat(), ([, value]) => value),
  };
}

/** Invented measurements of three kinds of thing: positive, correlated, and on very different scales. */
export function measurements(each = 40) {
  const random = seededRandom(7);
  const means = [
    [5, 3.4, 1.5, 0.25],
    [6, 2.8, 4.2, 1.3],
    [6.6, 2.4, 6.4, 2.6],
  ];
  const classes = Array.from({ length: 3 * each }, (_, at) => at % 3);
  const rows = classes.map((kind) => {
    const size = 0.85 + 0.3 * random();
    return means[kind].map((mean) => 10 * mean * size * (0.94 + 0.12 * random()));
  });
  return { rows, classes };
}
