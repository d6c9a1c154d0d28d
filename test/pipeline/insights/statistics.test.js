// The figures are those of scipy and statsmodels, from bench/peers/reference-statistics.py.
import { expect, test } from 'vitest';
import { Measure } from '../../../pipeline/insights/differences.js';
import { criticalT, survivesHolm, twoSidedP } from '../../../pipeline/insights/distributions.js';
import { liftsOf } from '../../../pipeline/insights/segments.js';
import { range } from '../../../pipeline/matrix/rows.js';

const everyone = range(40);
const column = (valueOf) => Float64Array.from(everyone, valueOf);
const [values, days] = [column((at) => ((at * 7) % 11) + Math.floor(at / 8)), column((at) => at)];
const [even, weights] = [column(() => 1), column((at) => 1 + (at % 3))];
const members = everyone.filter((at) => at % 4 === 0 || at > 33);
const expectNear = (found, wanted) => wanted.forEach((value, at) => expect(found[at] / value).toBeCloseTo(1, 5));
const ends = ({ value, low, high }) => [value, low, high];

test("a difference of means has Welch's interval, and a p-value no lower than his", () => {
  const { difference } = new Measure(values, even, everyone).difference(members);
  const welch = [1.2, -1.3191837, 3.7191837, 0.33624699];
  expectNear(ends(difference), welch.slice(0, 3));
  expect(difference.p).toBeGreaterThanOrEqual(welch[3] - 1e-6);
  expect(difference.p).toBeLessThan(1.5 * welch[3]);
  expectNear([new Measure(values, weights, everyone).difference(members).mean], [7.5333333]);
});

test("a trend is a least-squares slope with White's interval, weighted or not", () => {
  expectNear(ends(new Measure(days, even, everyone).slope(members)), [0.013227017, 1.5567213e-6, 0.026452477]);
  expectNear(ends(new Measure(days, weights, everyone).slope(members)), [0.015656713, 0.0027525888, 0.028560837]);
});

test("a lift has Fisher's p-value and Wilson's interval", () => {
  const tally = (...counts) => ({ weights: counts, squares: counts, total: counts[0] + counts[1] });
  const [{ lift, low, high, p }, ...others] = liftsOf(tally(12, 8), tally(30, 170), 0.1);
  expectNear([lift, p, low / 10, high / 10], [4, ...[8.4080319e-7], ...[0.24590628, 0.5767964]]);
  expect(others).toEqual([]);
});

test("Student's t holds far into its tails", () => {
  expectNear([twoSidedP(4.5, 3.7), twoSidedP(5, 90_000), criticalT(6.5)], [0.012927382, 5.743777e-7, 2.402002]);
});

test("with equal shares the correction is Holm's", () => {
  const tests = [0.02, 0.001, 0.012, 0.3, 0.03].map((p) => ({ p, share: 0.2 }));
  expect(survivesHolm(tests, 0.05)).toEqual([false, true, true, false, false]);
});

test('a few documents that agree by chance are no finding', () => {
  const ratings = column((at) => (at < 6 || at % 2 ? 5 : 3));
  expect(new Measure(ratings, even, everyone).difference(range(6)).difference.p).toBeGreaterThan(0.02);
});
