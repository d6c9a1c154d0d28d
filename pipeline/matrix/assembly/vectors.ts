// Dense vectors of f32, a row for each document. Their `dimensions` are a multiple of 16.
import { f32At, setF32, setU32, u32At } from './arrays';
import { sumLanes } from './lanes';

export function vectorAt(vectors: usize, dimensions: u32, row: u32): usize {
  return vectors + ((row * dimensions) << 2);
}

export function dotOf(first: usize, second: usize, dimensions: u32): f32 {
  let a = f32x4.splat(0);
  let b = a;
  let c = a;
  let d = a;
  for (const end = first + (dimensions << 2); first < end; first += 64, second += 64) {
    a = f32x4.add(a, f32x4.mul(v128.load(first), v128.load(second)));
    b = f32x4.add(b, f32x4.mul(v128.load(first, 16), v128.load(second, 16)));
    c = f32x4.add(c, f32x4.mul(v128.load(first, 32), v128.load(second, 32)));
    d = f32x4.add(d, f32x4.mul(v128.load(first, 48), v128.load(second, 48)));
  }
  return sumLanes(f32x4.add(f32x4.add(a, b), f32x4.add(c, d)));
}

/** Each listed vector's dot product with `direction`, at its place in the list. */
export function dotVectors(
  task: u32,
  block: u32,
  count: u32,
  rows: usize,
  vectors: usize,
  dimensions: u32,
  direction: usize,
  dots: usize,
): void {
  for (let place = task * block, end = min(count, place + block); place < end; place++) {
    setF32(dots, place, dotOf(vectorAt(vectors, dimensions, u32At(rows, place)), direction, dimensions));
  }
}

/** The sum of each group's vectors, scaled to unit length if `unit`. A task takes `block` groups. */
export function sumVectors(
  task: u32,
  block: u32,
  groups: u32,
  bounds: usize,
  rows: usize,
  vectors: usize,
  dimensions: u32,
  unit: bool,
  sums: usize,
): void {
  const bytes = dimensions << 2;
  for (let group = task * block, last = min(groups, group + block); group < last; group++) {
    const sum = vectorAt(sums, dimensions, group);
    for (let offset: u32 = 0; offset < bytes; offset += 16) v128.store(sum + offset, f32x4.splat(0));
    for (let place = u32At(bounds, group), end = u32At(bounds, group + 1); place < end; place++) {
      const vector = vectorAt(vectors, dimensions, u32At(rows, place));
      for (let offset: u32 = 0; offset < bytes; offset += 16) {
        v128.store(sum + offset, f32x4.add(v128.load(sum + offset), v128.load(vector + offset)));
      }
    }
    const square = dotOf(sum, sum, dimensions);
    if (!unit || square === 0) continue;
    const scale = f32x4.splat(1 / Mathf.sqrt(square));
    for (let offset: u32 = 0; offset < bytes; offset += 16) {
      v128.store(sum + offset, f32x4.mul(v128.load(sum + offset), scale));
    }
  }
}

/** Puts `other` in its place among a row's `count` nearest, unless it is there already or too far. */
function offer(row: u32, other: u32, cosine: f32, count: u32, neighbours: usize, cosines: usize): void {
  const first = row * count;
  let place = first + count - 1;
  if (cosine <= f32At(cosines, place)) return;
  for (let at = first; at <= place; at++) if (u32At(neighbours, at) === other) return;
  for (; place > first && f32At(cosines, place - 1) < cosine; place--) {
    setF32(cosines, place, f32At(cosines, place - 1));
    setU32(neighbours, place, u32At(neighbours, place - 1));
  }
  setF32(cosines, place, cosine);
  setU32(neighbours, place, other);
}

/** Offers the rows of a group to each other as neighbours. No row is in two groups. */
export function pairWithin(
  group: u32,
  bounds: usize,
  rows: usize,
  vectors: usize,
  dimensions: u32,
  count: u32,
  neighbours: usize,
  cosines: usize,
): void {
  for (let place = u32At(bounds, group), end = u32At(bounds, group + 1); place < end; place++) {
    const row = u32At(rows, place);
    const vector = vectorAt(vectors, dimensions, row);
    for (let later = place + 1; later < end; later++) {
      const other = u32At(rows, later);
      const cosine = dotOf(vector, vectorAt(vectors, dimensions, other), dimensions);
      offer(row, other, cosine, count, neighbours, cosines);
      offer(other, row, cosine, count, neighbours, cosines);
    }
  }
}

/** Offers each row the neighbours of its neighbours, as they stood in `earlier`. */
export function pairNeighbours(
  task: u32,
  block: u32,
  rows: u32,
  vectors: usize,
  dimensions: u32,
  count: u32,
  earlier: usize,
  neighbours: usize,
  cosines: usize,
): void {
  for (let row = task * block, end = min(rows, row + block); row < end; row++) {
    const vector = vectorAt(vectors, dimensions, row);
    for (let first: u32 = 0; first < count; first++) {
      const between = u32At(earlier, row * count + first);
      for (let second: u32 = 0; second < count; second++) {
        const other = u32At(earlier, between * count + second);
        if (other === row) continue;
        offer(row, other, dotOf(vector, vectorAt(vectors, dimensions, other), dimensions), count, neighbours, cosines);
      }
    }
  }
}
