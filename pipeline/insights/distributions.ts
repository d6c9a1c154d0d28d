const LANCZOS = [
  676.5203681218851, -1259.1392167224028, 771.3234287776531, -176.6150291621406, 12.507343278686905,
  -0.13857109526572012, 9.984369578019572e-6, 1.5056327351493116e-7,
];

/** For x of at least ½, by Lanczos's approximation. */
function logGamma(x: number): number {
  const series = LANCZOS.reduce((sum, coefficient, at) => sum + coefficient / (x + at), 0.9999999999998099);
  return 0.5 * Math.log(2 * Math.PI) + (x - 0.5) * Math.log(x + 6.5) - (x + 6.5) + Math.log(series);
}

/** The regularised incomplete beta function, by its continued fraction and Lentz's method. */
function incompleteBeta(x: number, a: number, b: number): number {
  if (x <= 0 || x >= 1) return x <= 0 ? 0 : 1;
  if (x > (a + 1) / (a + b + 2)) return 1 - incompleteBeta(1 - x, b, a);
  let [fraction, c, d] = [1, 1, 0];
  for (let step = 1; step < 2000; step++) {
    const m = step >> 1;
    const term =
      step % 2
        ? -((a + m) * (a + b + m) * x) / ((a + 2 * m) * (a + step))
        : (m * (b - m) * x) / ((a + step - 1) * (a + step));
    d = 1 / (1 + term * d || 1e-300);
    c = 1 + term / c || 1e-300;
    fraction *= c * d;
    if (Math.abs(c * d - 1) < 1e-13) break;
  }
  return Math.exp(logGamma(a + b) - logGamma(a) - logGamma(b) + a * Math.log(x) + b * Math.log1p(-x)) / (a * fraction);
}

/** The chance that Student's t lies further from 0 than this. */
export const twoSidedP = (t: number, degrees: number): number =>
  incompleteBeta(degrees / (degrees + t * t), degrees / 2, 0.5);

export const Z_95 = 1.959963984540054;

/** How many standard errors a 95% interval reaches either way. */
export function criticalT(degrees: number): number {
  let [low, high] = [Z_95, 13];
  while (high - low > 1e-10) {
    const middle = (low + high) / 2;
    if (twoSidedP(middle, degrees) > 0.05) low = middle;
    else high = middle;
  }
  return high;
}

/** Fisher's exact test, one-sided: the chance of at least `hits` among `drawn` of `total`, of which `marked` would be hits. */
export function hypergeometricTail(hits: number, drawn: number, marked: number, total: number): number {
  if (hits <= Math.max(0, drawn + marked - total)) return 1;
  const logChoose = (n: number, k: number) => logGamma(n + 1) - logGamma(k + 1) - logGamma(n - k + 1);
  const first = logChoose(marked, hits) + logChoose(total - marked, drawn - hits) - logChoose(total, drawn);
  let [term, sum] = [1, 1];
  for (let k = hits; k < Math.min(drawn, marked) && term > 1e-14 * sum; k++) {
    sum += term *= ((marked - k) * (drawn - k)) / ((k + 1) * (total - marked - drawn + k + 1));
  }
  return Math.min(1, Math.exp(first + Math.log(sum)));
}

/** A p-value, and the share of its family's allowance for error that it starts with. A family's shares add up to at most 1. */
export interface Test {
  p: number;
  share: number;
}

/** Holm's weighted step-down correction: which tests stand, with a chance of at most `alpha` that any one is false. */
export function survivesHolm(tests: Test[], alpha: number): boolean[] {
  const survivors = tests.map(() => false);
  const ratioOf = (at: number) => tests[at].p / tests[at].share;
  let left = 1;
  for (const at of [...tests.keys()].filter((at) => tests[at].p <= alpha).sort((a, b) => ratioOf(a) - ratioOf(b))) {
    if (ratioOf(at) * left > alpha) break;
    survivors[at] = true;
    left -= tests[at].share;
  }
  return survivors;
}
