import { f32At, u32At } from './arrays';
import { cubesApart, firstLanes, rootWithout, sumLanes } from './lanes';

/** Up to this, four terms of the series of (1 − share)^(−1/3) are exact in single precision, and faster than a root. */
const SMALL_SHARE: f32 = 0.03;

/** A document's score for its leaf, once it is taken out of it. With `steps`, the table is coarse. */
export function scoreWithout(
  from: u32,
  to: u32,
  indices: usize,
  values: usize,
  width: u32,
  table: usize,
  steps: usize,
  totals: usize,
  scales: usize,
  leaf: u32,
): f32 {
  const cellBytes: u32 = steps ? 2 : 4;
  const column = table + leaf * cellBytes;
  const lineBytes = width * cellBytes;
  const step = f32x4.splat(steps ? f32At(steps, leaf) : 1);
  let dots = f32x4.splat(0);
  let losses = dots;
  let entry = from;
  if (entry < to)
    do {
      let x = v128.load(values + (entry << 2));
      let root: v128;
      if (entry + 4 <= to) {
        const index = indices + (entry << 2);
        root = inline.always(
          rootsOf(
            load<u32>(index),
            load<u32>(index, 4),
            load<u32>(index, 8),
            load<u32>(index, 12),
            column,
            lineBytes,
            steps,
            step,
          ),
        );
      } else {
        // Lanes past the row's end repeat its last entry, and are then zeroed.
        const last = u32At(indices, to - 1);
        root = inline.always(
          rootsOf(
            u32At(indices, entry),
            u32At(indices, min(entry + 1, to - 1)),
            last,
            last,
            column,
            lineBytes,
            steps,
            step,
          ),
        );
        root = v128.and(root, firstLanes(to - entry));
        x = v128.and(x, firstLanes(to - entry));
      }
      const restRoot = inline.always(rootWithout(root, x));
      dots = f32x4.add(dots, f32x4.mul(x, restRoot));
      losses = f32x4.add(losses, inline.always(cubesApart(root, restRoot)));
    } while ((entry += 4) < to);

  const dot = sumLanes(dots);
  const loss = sumLanes(losses);
  const total = f32At(totals, leaf);
  // Any other document in the leaf would add at least 1 to its total.
  if (total - loss <= 0.5) return 0;
  const share = loss / total;
  if (share > SMALL_SHARE) return dot / Mathf.cbrt(total - loss);
  return dot * f32At(scales, leaf) * (1 + share * (f32(1.0 / 3) + share * (f32(2.0 / 9) + share * f32(14.0 / 81))));
}

/** Four terms' cells in a column. */
function rootsOf(a: u32, b: u32, c: u32, d: u32, column: usize, lineBytes: u32, steps: usize, step: v128): v128 {
  if (steps) {
    let cells = v128.load16_lane(column + a * lineBytes, i32x4.splat(0), 0);
    cells = v128.load16_lane(column + b * lineBytes, cells, 2);
    cells = v128.load16_lane(column + c * lineBytes, cells, 4);
    return f32x4.mul(step, f32x4.convert_i32x4_s(v128.load16_lane(column + d * lineBytes, cells, 6)));
  }
  let roots = v128.load32_zero(column + a * lineBytes);
  roots = v128.load32_lane(column + b * lineBytes, roots, 1);
  roots = v128.load32_lane(column + c * lineBytes, roots, 2);
  return v128.load32_lane(column + d * lineBytes, roots, 3);
}
