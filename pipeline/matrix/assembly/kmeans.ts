// The steps of k-means. A cluster is kept as the sum of its rows: a column of `sums`, with its squared length in
// `squares` and its count in `sizes`. A row's cluster is −1 until it has one.
import { f64At, setF64, setU32, u32At } from './arrays';
import { combineRows } from './products';

/** A move must gain more than rounding could, or rows would go to and fro between equal clusters. */
const MIN_GAIN: f64 = 1e-10;

/** Orders the centres by their distance from a row, given its dot product with a cluster's sum. */
function remoteness(cosine: bool, dot: f64, square: f64, size: f64): f64 {
  if (cosine) return square > 0 ? -dot / sqrt(square) : 0;
  return (square - 2 * dot * size) / (size * size);
}

/** What a row adds to the objective, up to a constant, by joining a cluster (`sign` 1) or staying in its own (−1). */
function cost(cosine: bool, dot: f64, square: f64, size: f64, rowSquare: f64, sign: f64): f64 {
  if (cosine) return sign * (sqrt(square) - sqrt(max(0, square + 2 * sign * dot + rowSquare)));
  return (square + size * (size * rowSquare - 2 * dot)) / (size * (size + sign));
}

function bestCluster(
  own: i32,
  rowSquare: f64,
  dots: usize,
  k: u32,
  squares: usize,
  sizes: usize,
  cosine: bool,
  online: bool,
): i32 {
  if (own >= 0 && f64At(sizes, own) === 1) return own;
  let best = own;
  let least: f64 = Infinity;
  for (let cluster: i32 = 0; cluster < <i32>k; cluster++) {
    const dot = f64At(dots, cluster);
    const square = f64At(squares, cluster);
    const size = f64At(sizes, cluster);
    let value = online
      ? cost(cosine, dot, square, size, rowSquare, cluster === own ? -1 : 1)
      : remoteness(cosine, dot, square, size);
    if (cluster === own) value -= MIN_GAIN;
    if (value >= least) continue;
    least = value;
    best = cluster;
  }
  return best;
}

/**
 * Chooses for each of a block of rows the nearest centre or, if `online`, the cluster to which its move would most
 * lower the objective. `scratch` has k + 8 cells for each task.
 */
export function chooseClusters(
  task: u32,
  first: u32,
  end: u32,
  block: u32,
  starts: usize,
  indices: usize,
  values: usize,
  rowSquares: usize,
  k: u32,
  sums: usize,
  squares: usize,
  sizes: usize,
  clusters: usize,
  cosine: bool,
  online: bool,
  scratch: usize,
  choices: usize,
): void {
  // Tasks' scratch lies a cache line apart.
  const dots = scratch + ((task * (k + 8)) << 3);
  for (let row = first + task * block, last = min(end, row + block); row < last; row++) {
    const from = u32At(starts, row);
    combineRows(u32At(starts, row + 1) - from, indices + (from << 2), values + (from << 3), 1, sums, k, dots);
    const own = <i32>u32At(clusters, row);
    setU32(choices, row, bestCluster(own, f64At(rowSquares, row), dots, k, squares, sizes, cosine, online));
  }
}

/**
 * A single task, which moves rows to their choices in turn, but never empties a cluster. If `online`, a row chooses
 * again first, as earlier moves have changed the clusters. Adds the number of moves to `moves`.
 */
export function moveRows(
  _task: u32,
  first: u32,
  end: u32,
  starts: usize,
  indices: usize,
  values: usize,
  rowSquares: usize,
  k: u32,
  sums: usize,
  squares: usize,
  sizes: usize,
  clusters: usize,
  cosine: bool,
  online: bool,
  scratch: usize,
  choices: usize,
  moves: usize,
): void {
  for (let row = first; row < end; row++) {
    const own = <i32>u32At(clusters, row);
    let choice = <i32>u32At(choices, row);
    if (choice === own || (own >= 0 && f64At(sizes, own) === 1)) continue;
    const from = u32At(starts, row);
    const to = u32At(starts, row + 1);
    if (online) {
      combineRows(to - from, indices + (from << 2), values + (from << 3), 1, sums, k, scratch);
      choice = bestCluster(own, f64At(rowSquares, row), scratch, k, squares, sizes, cosine, true);
      if (choice === own) continue;
    }
    if (own >= 0) addRow(from, to, indices, values, -1, own, k, sums, squares, sizes);
    addRow(from, to, indices, values, 1, choice, k, sums, squares, sizes);
    setU32(clusters, row, choice);
    setU32(moves, 0, u32At(moves, 0) + 1);
  }
}

function addRow(
  from: u32,
  to: u32,
  indices: usize,
  values: usize,
  sign: f64,
  cluster: u32,
  k: u32,
  sums: usize,
  squares: usize,
  sizes: usize,
): void {
  let growth: f64 = 0;
  for (let entry = from; entry < to; entry++) {
    const cell = u32At(indices, entry) * k + cluster;
    const value = sign * f64At(values, entry);
    const old = f64At(sums, cell);
    growth += value * (2 * old + value);
    setF64(sums, cell, old + value);
  }
  setF64(squares, cluster, max(0, f64At(squares, cluster) + growth));
  setF64(sizes, cluster, f64At(sizes, cluster) + sign);
}
