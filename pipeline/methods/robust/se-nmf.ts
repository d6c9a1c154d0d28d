// Minimises Σ p·e² + (1 − p)·e + R(p), where e is a document's residual and its ease p lies from 0 to 1.
// Hard: R = −λ·Σ p. Soft: R = −ζ·Σ ln(p + ζ/λ), with ζ = λ/2. λ grows, so that more and more documents count as easy.
import { cancellableStart } from '../../algorithms/nmf/cancellable-start.js';
import { withOperator } from '../../algorithms/nmf/factors.js';
import { iterate, scheduleOptions } from '../../algorithms/nmf/iterate.js';
import { readOffBy, readOffOption } from '../../algorithms/nmf/read-off.js';
import { Residuals } from '../../algorithms/nmf/residuals.js';
import { startOption } from '../../algorithms/nmf/starts.js';
import { sum } from '../../core/lists.js';
import { definePublished } from '../published.js';
import type { OptionValues } from '../../core/options.js';

const SMOOTHING = 1e-12;

/** `ease` is the best p for a document whose squared residual exceeds its residual by `excess`. */
const VARIANTS = {
  hard: {
    ease: (excess: number, lambda: number) => Number(excess < lambda),
    penalty: (p: number, lambda: number) => -lambda * p,
  },
  soft: {
    ease: (excess: number, lambda: number) => (excess <= lambda / 3 ? 1 : Math.max(0, lambda / (2 * excess) - 0.5)),
    penalty: (p: number, lambda: number) => (-lambda / 2) * Math.log(p + 0.5),
  },
};

const OPTIONS = {
  variant: {
    type: 'choice',
    choices: ['soft', 'hard'],
    default: 'soft',
    description: 'Whether a document passes from unsquared to squared error by degrees, or at once.',
  },
  lambda: {
    type: 'number',
    default: 9,
    min: 0,
    description:
      'The first threshold: a document with residual e pays only the unsquared error while e² − e is above it.',
  },
  mu: { type: 'number', default: 1.006, min: 1, max: 2, description: 'What each iteration multiplies lambda by.' },
  scale: {
    type: 'number',
    default: 3,
    min: 0,
    max: 1000,
    description:
      'The length at which a typical document is measured; 0 leaves the data as they are. Documents of length 1 are all easy, which is plain NMF.',
  },
  elastic: { type: 'boolean', default: true, description: 'If false, every document is easy, and this is plain NMF.' },
  halve: {
    type: 'boolean',
    default: true,
    description: 'Weigh an unsquared error e by 1/(2e), which is sure to descend. The paper prints 1/e.',
  },
  start: startOption('kmeans'),
  readOff: readOffOption('largest'),
  ...scheduleOptions(300, 1e-6),
} as const;

/** Improves the factors, and gives the course of the objective. */
export function paceElastically(
  residuals: Residuals,
  { variant, lambda: first, mu, scale, elastic = true, halve = true, ...schedule }: OptionValues<typeof OPTIONS>,
  progress: (fraction: number) => void,
): number[] {
  const { ease, penalty } = VARIANTS[variant];
  const lengths = residuals.X.rowSums(2).map(Math.sqrt).sort();
  const factor = scale > 0 ? scale / (lengths[lengths.length >> 1] || 1) : 1;
  const measure = () => residuals.lengths(SMOOTHING).map((length) => factor * length);
  const longest = factor * lengths.at(-1)!;
  // No residual exceeds its document's length, so from this λ on every document is easy and the problem no longer changes.
  const last = Math.max(first, 3 * longest * (longest - 1));
  const least = mu > 1 && first > 0 ? Math.log(last / first) / Math.log(mu) : 1;
  const objective: number[] = [];
  let [e, lambda] = [measure(), first];
  iterate(residuals.X.pool, { ...schedule, least }, progress, () => {
    const p = e.map((length) => (elastic ? ease(length * length - length, lambda) : 1));
    residuals.updateTopics(p.map((share, document) => share + (1 - share) / ((halve ? 2 : 1) * e[document])));
    residuals.updateMemberships();
    e = measure();
    const loss = sum(p.map((share, document) => share * e[document] ** 2 + (1 - share) * e[document]));
    objective.push(loss + sum(p.map((share) => penalty(share, lambda))));
    lambda = Math.min(last, mu * lambda);
    return loss;
  });
  return objective;
}

export const seNmf = definePublished({
  name: 'se-nmf',
  summary:
    'Self-paced elastic NMF, which learns from well-fitted documents first and lets the others in by degrees; for collections with many stray texts.',
  citation:
    'S. Mohammadi, S. A. Seyedi, N. Salahian and F. Akhlaghian Tab. Self-paced Elastic Nonnegative Matrix Factorization. Manuscript submitted to IEEE Transactions on Neural Networks and Learning Systems, 2023.',
  limits:
    'It does not help on clean text: NMI on reuters-20 is .502, against .498 for plain NMF from the same start. A low lambda does harm there, most of all from a random start. The objective changes with lambda, so it is only sure to fall when mu is 1. With the defaults it ends as plain NMF, reached by another route.',
  departures:
    'As printed it is plain NMF on documents of unit length, hence the option scale. The unsquared error gets the weight 1/(2e), which descends, for the printed 1/e. Lambda grows by 1.006, where the paper does best with at most 1.004, and the fit ends when all documents are easy and the error settles, or after 300 iterations, not 700. The start is from k-means, not random, and a document goes to its heaviest topic, not by k-means.',
  needs: ['k'],
  options: OPTIONS,
  paper: {
    options: {
      lambda: 9,
      mu: 1.002,
      scale: 0,
      halve: false,
      start: 'random',
      readOff: 'kmeans',
      iterations: 700,
      tolerance: 0,
    },
    note: 'The paper searches for lambda and mu on each data set; these are from the ranges that it finds best. Its pixels run from 0 to 1, and on rows of unit length the preset is plain NMF. It asks only for varied starts, which we take to be random.',
  },
  ablation: { elastic: false },

  fit: (input, options) =>
    withOperator(input, (X) => {
      const residuals = new Residuals(X, cancellableStart(X, input, options.start));
      const objective = paceElastically(residuals, options, input.progress);
      return { ...readOffBy(options.readOff, residuals.factors, input), objective, noise: residuals.noise };
    }),
});
