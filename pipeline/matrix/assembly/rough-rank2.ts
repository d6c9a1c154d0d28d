// A few iterations of rank-2 NMF on a small matrix, in one call and with no transpose. W and H hold pairs of f64.
import { pairAt, setPair, setU32, u32At, widenedAt } from './arrays';
import { uniform } from './lanes';
import { nonNegativePair, rowTimesPairs, swap } from './rank2';

const STARTS: u32 = 3;
/** From a random start the two columns are alike, and few rows move before they have drawn apart. */
const MIN_ITERATIONS: u32 = 4;
const MIN_DETERMINANT: f64 = 1e-10;

/**
 * Alternates least squares as `solveRank2` does, until fewer than `settled` rows change side. Each row then takes the
 * side of its larger weight, written at its place in `sides`. If every start ends in a singular Gram matrix, as it
 * does on identical rows, nothing is written.
 *
 * `w` and `products` are scratch with a pair for each column, `h` with one for each row, and `gram` with two.
 */
export function splitSample(
  _task: u32,
  rows: u32,
  columns: u32,
  starts: usize,
  indices: usize,
  values: usize,
  seed: u32,
  maxIterations: u32,
  settled: f32,
  w: usize,
  products: usize,
  h: usize,
  gram: usize,
  places: usize,
  sides: usize,
): void {
  for (let start: u32 = 0; start < STARTS; start++) {
    randomise(columns, seed, 2 * columns * start, w, gram);
    for (let iteration: u32 = 0; !isSingular(gram); iteration++) {
      const changed = solveRows(rows, starts, indices, values, w, gram, h);
      if (iteration === maxIterations || (iteration >= MIN_ITERATIONS && f32(changed) < settled)) {
        for (let row: u32 = 0; row < rows; row++) setU32(sides, u32At(places, row), sideOf(pairAt(h, row)));
        return;
      }
      if (isSingular(gram)) break;
      memory.fill(products, 0, columns << 4);
      spreadRows(rows, starts, indices, values, h, products);
      solveColumns(columns, products, gram, w);
    }
  }
}

function randomise(columns: u32, seed: u32, firstDraw: u32, w: usize, gram: usize): void {
  let squares = f64x2.splat(0);
  let products = squares;
  for (let column: u32 = 0; column < columns; column++) {
    const draw = firstDraw + 2 * column;
    const pair = f64x2.promote_low_f32x4(f32x4(uniform(seed, 0, draw), uniform(seed, 0, draw + 1), 0, 0));
    setPair(w, column, pair);
    squares = f64x2.add(squares, f64x2.mul(pair, pair));
    products = f64x2.add(products, f64x2.mul(pair, swap(pair)));
  }
  setGram(gram, squares, products);
}

/** Of the factor that was solved last: 1 over the length of each column, and the cosine between them. */
function setGram(gram: usize, squares: v128, products: v128): void {
  const units = f64x2.div(f64x2.splat(1), f64x2.sqrt(squares));
  setPair(gram, 0, units);
  setPair(gram, 1, f64x2.mul(products, f64x2.mul(units, swap(units))));
}

function isSingular(gram: usize): bool {
  const cosine = load<f64>(gram, 16);
  return !(1 - cosine * cosine > MIN_DETERMINANT);
}

function inverseOf(cosines: v128): v128 {
  return f64x2.div(f64x2.splat(1), f64x2.sub(f64x2.splat(1), f64x2.mul(cosines, cosines)));
}

function sideOf(weights: v128): u32 {
  return i64x2.bitmask(f64x2.lt(weights, swap(weights))) & 1;
}

/** Solves H against W, and gives the number of rows that changed side. */
function solveRows(rows: u32, starts: usize, indices: usize, values: usize, w: usize, gram: usize, h: usize): u32 {
  const units = pairAt(gram, 0);
  const cosines = pairAt(gram, 1);
  const inverse = inverseOf(cosines);
  let squares = f64x2.splat(0);
  let products = squares;
  let changed: u32 = 0;
  for (let row: u32 = 0; row < rows; row++) {
    const y = f64x2.mul(units, rowTimesPairs(u32At(starts, row), u32At(starts, row + 1), indices, values, w));
    const g = inline.always(nonNegativePair(y, cosines, inverse));
    changed += sideOf(g) ^ sideOf(pairAt(h, row));
    setPair(h, row, g);
    squares = f64x2.add(squares, f64x2.mul(g, g));
    products = f64x2.add(products, f64x2.mul(g, swap(g)));
  }
  setGram(gram, squares, products);
  return changed;
}

/** Adds XᵀH to `products`. */
function spreadRows(rows: u32, starts: usize, indices: usize, values: usize, h: usize, products: usize): void {
  for (let row: u32 = 0; row < rows; row++) {
    const weights = pairAt(h, row);
    for (let entry = u32At(starts, row), end = u32At(starts, row + 1); entry < end; entry++) {
      const column = u32At(indices, entry);
      setPair(products, column, f64x2.add(pairAt(products, column), f64x2.mul(weights, widenedAt(values, entry))));
    }
  }
}

/** Solves W against H, given XᵀH. */
function solveColumns(columns: u32, spread: usize, gram: usize, w: usize): void {
  const units = pairAt(gram, 0);
  const cosines = pairAt(gram, 1);
  const inverse = inverseOf(cosines);
  let squares = f64x2.splat(0);
  let products = squares;
  for (let column: u32 = 0; column < columns; column++) {
    const g = inline.always(nonNegativePair(f64x2.mul(units, pairAt(spread, column)), cosines, inverse));
    setPair(w, column, g);
    squares = f64x2.add(squares, f64x2.mul(g, g));
    products = f64x2.add(products, f64x2.mul(g, swap(g)));
  }
  setGram(gram, squares, products);
}
