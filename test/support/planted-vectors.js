import { seededRandom } from '../../pipeline/matrix/random.js';

/** A unit vector for each of `themes`, near those with the same number. */
export function plantedVectors(themes, { dimensions = 160, noise = 0.7 } = {}) {
  const draw = (random) => Array.from({ length: dimensions }, () => random() - 0.5);
  const random = seededRandom(99);
  const rows = themes.map((theme) => {
    const own = draw(random);
    const row = draw(seededRandom(theme)).map((value, at) => value + noise * own[at]);
    return row.map((value) => value / Math.hypot(...row));
  });
  return { dimensions, values: Float32Array.from(rows.flat()) };
}
