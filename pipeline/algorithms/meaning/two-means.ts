import { rowOf } from '../../core/meaning.js';
import { sample, seededRandom } from '../../matrix/random.js';
import { lengthOf, partAbove, type SharedVectors } from '../../matrix/vectors.js';
import type { Parts } from '../tree/bisection.js';

const STARTS = 3;
const ITERATIONS = 7;
const SAMPLE_ROWS = 1500;

/** Spherical 2-means, from several starts on a sample. Null if the vectors are all the same. */
export function splitVectors(vectors: SharedVectors, documents: Uint32Array, seed: number): Parts | null {
  const { arena } = vectors.pool;
  const random = seededRandom(seed);
  return arena.scoped(() => {
    const [dots, direction, bounds] = [arena.f32(documents.length), arena.f32(vectors.dimensions), arena.u32(3)];
    const aim = (first: Float32Array, second: Float32Array) => {
      const [a, b] = [lengthOf(first) || 1, lengthOf(second) || 1];
      for (let at = 0; at < direction.length; at++) direction[at] = first[at] / a - second[at] / b;
    };
    /** Parts the list by the direction, and gives the two sides' sums. */
    const part = (list: Uint32Array) => {
      vectors.dots(list, direction, dots);
      bounds.set([0, partAbove(list, dots), list.length]);
      const sums = vectors.sums({ bounds, list });
      return [rowOf(sums, 0), rowOf(sums, 1)];
    };
    const inArena = (rows: Uint32Array) => {
      const list = arena.u32(rows.length);
      list.set(rows);
      return list;
    };

    const some = inArena(sample(documents, SAMPLE_ROWS, random));
    let best: { total: number; sums: Float32Array[] } | undefined;
    for (let start = 0; start < STARTS; start++) {
      const first = rowOf(vectors, some[Math.floor(random() * some.length)]);
      let sums = [first, rowOf(vectors, farFrom(first))];
      for (let iteration = 0; iteration < ITERATIONS; iteration++) {
        aim(sums[0], sums[1]);
        sums = part(some);
      }
      const total = lengthOf(sums[0]) + lengthOf(sums[1]);
      if (!best || total > best.total) best = { total, sums };
    }

    aim(best!.sums[0], best!.sums[1]);
    const all = inArena(documents);
    const sums = part(all);
    if (bounds[1] === 0 || bounds[1] === all.length || lengthOf(direction) < 1e-3) return null;
    const parentNorm = lengthOf(sums[0].map((value, at) => value + sums[1][at]));
    const sideOf = (side: number) => all.slice(bounds[side], bounds[side + 1]).sort();
    return sums.map((sum, side) => ({ documents: sideOf(side), norm: lengthOf(sum), parentNorm })) as Parts;

    /** As k-means++ draws its second centre. */
    function farFrom(vector: Float32Array): number {
      direction.set(vector);
      vectors.dots(some, direction, dots);
      const odds = (place: number) => Math.max(0, 1 - dots[place]);
      let left = random() * some.reduce((total, _, place) => total + odds(place), 0);
      return some.find((_, place) => (left -= odds(place)) < 0) ?? some[0];
    }
  });
}
