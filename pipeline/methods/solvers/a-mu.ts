// Minimises ‖X − H·Wᵀ‖² over W, H ≥ 0, by Lee and Seung's multiplicative steps.
import { scheduleOptions } from '../../algorithms/nmf/iterate.js';
import { definePublished } from '../published.js';
import { ACCELERATED_CITATION, accelerationOptions, fitAccelerated, REPORTED, type InnerStep } from './accelerated.js';

/** A cell that reached zero could never leave it. */
const FLOOR = 1e-16;

export const aMu = definePublished({
  name: 'a-mu',
  summary:
    'Plain NMF by multiplicative updates, with several cheap steps for each pass over the documents; choose it to compare with work that uses Lee and Seung’s rules.',
  citation: ACCELERATED_CITATION,
  departures:
    'The report’s listings misprint the divisor, and update each factor from the other’s old value; both are corrected. The factors stay just above zero, so that a weight can recover. It starts from singular vectors and stops when its objective settles, where the report starts at random and runs 1,000 iterations.',
  paper: { options: REPORTED, note: 'The misprints stay corrected, and the random start is scaled to fit the data.' },
  ablation: { alpha: 0 },
  needs: ['k'],
  options: { ...accelerationOptions(1), ...scheduleOptions(500, 1e-6) },

  fit: (input, options) => fitAccelerated(input, multiplicativeStep, options),
});

/** factor ← factor ⊙ targets ⊘ (factor·gram). Unlike `Dense.update`, it measures the move as it goes. */
export const multiplicativeStep: InnerStep = (factor, gram, { cells: targets }) =>
  factor.pool.arena.scoped(() => {
    const [{ cells }, divisors] = [factor, factor.times(gram).cells];
    let moved = 0;
    for (let at = 0; at < cells.length; at++) {
      const value = Math.max(FLOOR, (cells[at] * targets[at]) / divisors[at]);
      moved += (value - cells[at]) ** 2;
      cells[at] = value;
    }
    return Math.sqrt(moved);
  });
