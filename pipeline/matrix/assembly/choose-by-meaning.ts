import { f32At, f64At, setF32, setF64, setU32, u32At } from './arrays';
import { draw, indexOf, largest, sumOf } from './choose-leaves';
import { uniform } from './lanes';
import { scoreWithout } from './leave-out';
import { rowTimesTable } from './table';
import { dotOf, vectorAt } from './vectors';

/** Lifts every score above 0, which is left to the leaves that only pad the table. */
const LIFT: f32 = 2;

/**
 * As `chooseLeaves` with `leaveOut`, where a score is `termWeight` × the score of the terms + `meaningWeight` × the
 * cosine to the sum of the leaf's vectors. `lengths` are those sums' lengths.
 *
 * Each task adds four figures to its line of `reports`: its documents' scores for their own leaves, by terms and by
 * meaning, and the standard deviations of their scores over the leaves, likewise.
 */
export function chooseByMeaning(
  task: u32,
  bounds: usize,
  rows: usize,
  starts: usize,
  indices: usize,
  values: usize,
  count: u32,
  width: u32,
  table: usize,
  totals: usize,
  scales: usize,
  vectors: usize,
  dimensions: u32,
  sums: usize,
  lengths: usize,
  termWeight: f32,
  meaningWeight: f32,
  leaves: usize,
  temperature: f32,
  seed: u32,
  scratch: usize,
  choices: usize,
  bestScores: usize,
  reports: usize,
): void {
  const scores = scratch + ((task * width) << 2);
  const report = reports + (task << 5);
  for (let place = u32At(bounds, task), end = u32At(bounds, task + 1); place < end; place++) {
    const row = u32At(rows, place);
    const from = u32At(starts, row);
    const to = u32At(starts, row + 1);
    const own = u32At(leaves, row);
    const vector = vectorAt(vectors, dimensions, row);
    rowTimesTable(from, to, indices, values, width, table, scores);
    let termSum: f32 = 0,
      termSquares: f32 = 0,
      meaningSum: f32 = 0,
      meaningSquares: f32 = 0;
    for (let leaf: u32 = 0; leaf < count; leaf++) {
      const length = f32At(lengths, leaf);
      const dot = dotOf(vector, vectorAt(sums, dimensions, leaf), dimensions);
      let byTerms = f32At(totals, leaf) > 0 ? f32At(scores, leaf) * f32At(scales, leaf) : 0;
      let byMeaning = length > 0 ? dot / length : 0;
      if (leaf === own) {
        const square = dotOf(vector, vector, dimensions);
        const rest = length * length - 2 * dot + square;
        byTerms = scoreWithout(from, to, indices, values, width, table, 0, totals, scales, own);
        byMeaning = rest > 0.01 ? (dot - square) / Mathf.sqrt(rest) : 0;
        addTo(report, 0, byTerms);
        addTo(report, 1, byMeaning);
      }
      termSum += byTerms;
      termSquares += byTerms * byTerms;
      meaningSum += byMeaning;
      meaningSquares += byMeaning * byMeaning;
      setF32(scores, leaf, LIFT + termWeight * byTerms + meaningWeight * byMeaning);
    }
    addTo(report, 2, deviation(termSum, termSquares, f32(count)));
    addTo(report, 3, deviation(meaningSum, meaningSquares, f32(count)));

    const best = largest(scores, width);
    const heat = temperature * (best - sumOf(scores, width) / f32(count));
    let choice = own;
    if (heat > 0) choice = draw(scores, width, best, heat, uniform(seed, 0, row));
    else if (f32At(scores, own) < best) choice = indexOf(scores, best);
    setU32(choices, row, choice);
    setF32(bestScores, row, best);
  }
}

function addTo(report: usize, cell: u32, value: f32): void {
  setF64(report, cell, f64At(report, cell) + f64(value));
}

function deviation(sum: f32, squares: f32, count: f32): f32 {
  return Mathf.sqrt(max<f32>(0, squares / count - (sum / count) * (sum / count)));
}
