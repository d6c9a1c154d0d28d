// Non-negative least squares on the normal equations: the x ≥ 0 of length k that minimises ½xᵀGx − bᵀx.
// Variables that may be positive are "passive". `scratch` holds k² + 4k cells for each task.
import { f64At, setF64, setU32, u32At } from './arrays';
import { combineRows, dotRows, rowAt } from './products';

/** A variable with a pivot this small, as a share of its diagonal, depends on the earlier ones, and stays zero. */
const DEPENDENT: f64 = 1e-10;
/** A slope this small, as a share of the largest entry of b, is rounding. */
const NOISE: f64 = 1e-13;

/** The parts of a task's scratch: flags for the passive set, the solution on it, the slopes Gx − b, and the rest. */
function flagsIn(scratch: usize): usize {
  return scratch;
}
function solutionIn(scratch: usize, k: u32): usize {
  return rowAt(scratch, 1, k);
}
function slopesIn(scratch: usize, k: u32): usize {
  return rowAt(scratch, 2, k);
}

/** Solves without constraints on the passive set, by Cholesky. Gives zero for the other variables, and all slopes. */
function solvePassive(k: u32, gram: usize, b: usize, scratch: usize): void {
  const list = flagsIn(scratch) + (k << 2);
  const packed = rowAt(scratch, 3, k);
  const lower = rowAt(scratch, 4, k);
  let size: u32 = 0;
  for (let p: u32 = 0; p < k; p++) if (u32At(flagsIn(scratch), p)) setU32(list, size++, p);

  // The diagonal of `lower` holds reciprocals.
  for (let i: u32 = 0; i < size; i++) {
    const row = rowAt(lower, i, k);
    const source = rowAt(gram, u32At(list, i), k);
    for (let j: u32 = 0; j < i; j++) {
      const other = rowAt(lower, j, k);
      setF64(row, j, (f64At(source, u32At(list, j)) - dotRows(row, other, j)) * f64At(other, j));
    }
    const diagonal = f64At(source, u32At(list, i));
    const pivot = diagonal - dotRows(row, row, i);
    setF64(row, i, pivot > DEPENDENT * diagonal ? 1 / sqrt(pivot) : 0);
    setF64(packed, i, (f64At(b, u32At(list, i)) - dotRows(row, packed, i)) * f64At(row, i));
  }
  for (let i = size; i-- > 0;) {
    const row = rowAt(lower, i, k);
    const value = f64At(packed, i) * f64At(row, i);
    setF64(packed, i, value);
    for (let j: u32 = 0; j < i; j++) setF64(packed, j, f64At(packed, j) - value * f64At(row, j));
  }

  const slopes = slopesIn(scratch, k);
  combineRows(size, list, packed, 1, gram, k, slopes);
  for (let p: u32 = 0; p < k; p++) {
    setF64(slopes, p, f64At(slopes, p) - f64At(b, p));
    setF64(solutionIn(scratch, k), p, 0);
  }
  for (let i: u32 = 0; i < size; i++) setF64(solutionIn(scratch, k), u32At(list, i), f64At(packed, i));
}

function noiseOf(k: u32, b: usize): f64 {
  let largest: f64 = 0;
  for (let p: u32 = 0; p < k; p++) if (abs(f64At(b, p)) > largest) largest = abs(f64At(b, p));
  return NOISE * largest;
}

function isInfeasible(p: u32, k: u32, noise: f64, scratch: usize): bool {
  return u32At(flagsIn(scratch), p) ? f64At(solutionIn(scratch, k), p) < 0 : f64At(slopesIn(scratch, k), p) < -noise;
}

/**
 * Block principal pivoting (Kim and Park, 2011), from the passive set of `x`. All infeasible variables change sets at
 * once; when that has failed three times to lower their number, only the last of them does. False if it cycles.
 */
function pivotBlocks(k: u32, gram: usize, b: usize, x: usize, scratch: usize): bool {
  const flags = flagsIn(scratch);
  const noise = noiseOf(k, b);
  for (let p: u32 = 0; p < k; p++) setU32(flags, p, u32(f64At(x, p) > 0));
  let fewest = k + 1;
  let chances = 3;
  for (let turn: u32 = 0; turn < 10 + 2 * k; turn++) {
    solvePassive(k, gram, b, scratch);
    let count: u32 = 0;
    let last: u32 = 0;
    for (let p: u32 = 0; p < k; p++) {
      if (!isInfeasible(p, k, noise, scratch)) continue;
      count++;
      last = p;
    }
    if (!count) {
      for (let p: u32 = 0; p < k; p++) setF64(x, p, f64At(solutionIn(scratch, k), p));
      return true;
    }
    chances = count < fewest ? 3 : chances - 1;
    fewest = min(fewest, count);
    for (let p: u32 = chances < 0 ? last : 0; p <= last; p++) {
      if (isInfeasible(p, k, noise, scratch)) setU32(flags, p, u32At(flags, p) ^ 1);
    }
  }
  return false;
}

/** Lawson and Hanson's active-set method, from x = 0: one variable becomes passive at a time. */
export function solveActiveSet(k: u32, gram: usize, b: usize, x: usize, scratch: usize): void {
  const flags = flagsIn(scratch);
  const trial = solutionIn(scratch, k);
  const noise = noiseOf(k, b);
  for (let p: u32 = 0; p < k; p++) {
    setU32(flags, p, 0);
    setF64(x, p, 0);
    setF64(slopesIn(scratch, k), p, -f64At(b, p));
  }
  for (let turn: u32 = 0; turn < 3 * k; turn++) {
    let steepest = k;
    let slope = -noise;
    for (let p: u32 = 0; p < k; p++) {
      if (u32At(flags, p) || f64At(slopesIn(scratch, k), p) >= slope) continue;
      steepest = p;
      slope = f64At(slopesIn(scratch, k), p);
    }
    if (steepest === k) return;
    setU32(flags, steepest, 1);
    // Go towards the unconstrained solution, and drop the first variable that reaches zero on the way.
    for (let blocking: u32 = 0; blocking < k;) {
      solvePassive(k, gram, b, scratch);
      let reach: f64 = 1;
      blocking = k;
      for (let p: u32 = 0; p < k; p++) {
        if (f64At(trial, p) >= 0 || f64At(x, p) / (f64At(x, p) - f64At(trial, p)) > reach) continue;
        reach = f64At(x, p) / (f64At(x, p) - f64At(trial, p));
        blocking = p;
      }
      for (let p: u32 = 0; p < k; p++) {
        setF64(x, p, p === blocking ? 0 : max(0, (1 - reach) * f64At(x, p) + reach * f64At(trial, p)));
      }
      if (blocking < k) setU32(flags, blocking, 0);
    }
  }
}

/** Solves a block of rows of `solution`, each with its own row of `targets` as b. */
export function solveRows(
  task: u32,
  block: u32,
  rows: u32,
  k: u32,
  gram: usize,
  targets: usize,
  solution: usize,
  scratch: usize,
): void {
  const own = rowAt(scratch, task * (k + 4), k);
  for (let row = task * block, end = min(rows, row + block); row < end; row++) {
    const b = rowAt(targets, row, k);
    const x = rowAt(solution, row, k);
    if (!pivotBlocks(k, gram, b, x, own)) solveActiveSet(k, gram, b, x, own);
  }
}

/** One pass of coordinate descent over the same problems, as HALS makes. Reports the squared length of the step. */
export function descendRows(
  task: u32,
  block: u32,
  rows: u32,
  k: u32,
  gram: usize,
  targets: usize,
  solution: usize,
  floor: f64,
  reports: usize,
): void {
  let moved: f64 = 0;
  for (let row = task * block, end = min(rows, row + block); row < end; row++) {
    const x = rowAt(solution, row, k);
    for (let p: u32 = 0; p < k; p++) {
      const line = rowAt(gram, p, k);
      const old = f64At(x, p);
      const best = old + (f64At(rowAt(targets, row, k), p) - dotRows(x, line, k)) / (f64At(line, p) + 1e-100);
      const value = best > floor ? best : floor;
      moved += (value - old) * (value - old);
      setF64(x, p, value);
    }
  }
  setF64(reports, task, moved);
}
