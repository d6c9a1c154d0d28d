// Minimises Σ d(X, H·Wᵀ) + α·ΣH + μ·‖W‖²/2 over W, H ≥ 0, for a Bregman divergence d. A Taylor expansion turns d into
// a squared error in which each cell is weighted by d's curvature there, and that is minimised one cell at a time.
import { InputError } from '../../core/errors.js';
import { withOperator, type Factors } from '../../algorithms/nmf/factors.js';
import { iterate, scheduleOptions, type Schedule } from '../../algorithms/nmf/iterate.js';
import { readOffBy, readOffOption } from '../../algorithms/nmf/read-off.js';
import { positiveStart } from '../../algorithms/nmf/positive-starts.js';
import { START_OPTION } from '../../algorithms/nmf/starts.js';
import { sum } from '../../core/lists.js';
import type { Dense } from '../../matrix/dense.js';
import type { Operator } from '../../matrix/operator.js';
import type { FitInput } from '../../core/method.js';
import { definePublished } from '../published.js';
import {
  cubic,
  frobenius,
  itakuraSaito,
  kullbackLeibler,
  sparseKullbackLeibler,
  type Divergence,
  type Penalty,
} from './divergences.js';

const DIVERGENCES = { kl: kullbackLeibler, frobenius, 'itakura-saito': itakuraSaito, beta: cubic };
/** In documents × terms × k: up to where a sweep over every cell is quick, and where it is bearable. */
const [QUICK_WORK, MAX_WORK] = [2e7, 5e8];
/** In (documents + terms) × k³. */
const MAX_CUBIC_WORK = 5e9;
const MAX_HALVINGS = 10;
const NEWTON_FORM =
  'Newton steps on the non-zero entries were used for the Kullback–Leibler divergence, in place of the published steps, which visit every term of every document.';

export const sbcd = definePublished({
  name: 'sbcd',
  summary:
    'NMF by coordinate descent under a choice of Bregman divergences; choose it for the Kullback–Leibler loss, which suits word frequencies.',
  citation:
    'Liangda Li, Guy Lebanon and Haesun Park. Fast Bregman Divergence NMF using Taylor Expansion and Coordinate Descent. KDD, 2012.',
  limits:
    'On news, kl is no better than frobenius: NMI .489 against .502 on reuters-20. On texts of a few words, kl clusters much worse than frobenius. The published steps for kl and itakura-saito visit every term of every document, and are refused when documents × terms × k is above 500 million; by default, kl takes Newton steps above 20 million. beta is refused when (documents + terms) × k³ is above 5,000 million.',
  departures:
    'As printed, the steps diverge on sparse text, so the weights are bounded and renewed between the two factors, the factors stay above zero, a step that raises the loss is halved, and itakura-saito adds the mean of the matrix to every cell. The sign of the sparsity penalty is corrected; of the two approximations, the one with equal weights is frobenius, and the one with weights from the data is left out, since it fails at zeros. It starts from singular vectors, where the paper draws numbers from 0.5 to 1.5, and on a large matrix kl takes Newton steps.',
  paper: {
    options: { start: 'random', iterations: 500 },
    note: 'With steps=auto, the published steps are taken wherever they are not refused. The safeguards stay, since the steps diverge without them. The paper gives no usable stopping rule, and does not cluster.',
  },
  ablation: { divergence: 'frobenius' },
  needs: ['k'],
  options: {
    divergence: {
      type: 'choice',
      choices: ['kl', 'frobenius', 'itakura-saito', 'beta'],
      default: 'kl',
      description:
        'The loss: Kullback–Leibler, squared error (which makes this HALS), Itakura–Saito, or the paper’s β = 2.',
    },
    steps: {
      type: 'choice',
      choices: ['auto', 'published', 'newton'],
      default: 'auto',
      description:
        'For kl: the published steps, Newton steps on the non-zero entries alone, or whichever suits the size.',
    },
    alpha: {
      type: 'number',
      default: 0,
      min: 0,
      max: 1000,
      description: 'The penalty on the sum of the documents’ weights, which gives each fewer topics.',
    },
    mu: {
      type: 'number',
      default: 0,
      min: 0,
      max: 1000,
      description: 'The penalty on the topics’ squared lengths, which stops them from growing to escape alpha.',
    },
    start: START_OPTION,
    readOff: readOffOption('largest'),
    ...scheduleOptions(100, 1e-5),
  },

  fit(input, options) {
    const divergence = divergenceFor(
      input,
      options.divergence,
      options.steps,
      options.preset === 'paper' ? MAX_WORK : QUICK_WORK,
    );
    return withOperator(input, (X) => {
      const factors = positiveStart(X, input.k!, input.seed, options.start, 0.5);
      const objective = descend(X, factors, divergence, { ...options, least: 10 }, input.progress);
      const fit = { ...readOffBy(options.readOff, factors, input), objective };
      return divergence === sparseKullbackLeibler ? { ...fit, form: `${NEWTON_FORM} ${fit.form ?? ''}`.trim() } : fit;
    });
  },
});

function divergenceFor(
  { matrix, k }: FitInput,
  name: keyof typeof DIVERGENCES,
  steps: 'auto' | 'published' | 'newton',
  newtonAbove: number,
): Divergence {
  const { documents, terms } = matrix;
  const work = documents * terms * k!;
  const refuse = (cure: string) =>
    new InputError(
      `${documents} documents, ${terms} terms and ${k} topics are too many for sbcd’s published steps with divergence=${name}. Set ${cure}, or ask for fewer topics.`,
    );
  if (name === 'kl' && (steps === 'newton' || (steps === 'auto' && work > newtonAbove))) return sparseKullbackLeibler;
  if (steps === 'newton') throw new InputError('Newton steps are only for divergence=kl. Set that, or steps=auto.');
  if (name === 'kl' && work > MAX_WORK) throw refuse('steps=newton');
  if (name === 'itakura-saito' && work > MAX_WORK) throw refuse('divergence=kl');
  if (name === 'beta' && (documents + terms) * k! ** 3 > MAX_CUBIC_WORK) throw refuse('divergence=kl');
  return DIVERGENCES[name];
}

/** Sweeps H and W in turn. Gives the objective, which never rises. */
export function descend(
  X: Operator,
  { W, H }: Factors,
  divergence: Divergence,
  { alpha, mu, ...schedule }: Schedule & { alpha: number; mu: number },
  progress: (fraction: number) => void,
): number[] {
  const { arena } = X.pool;
  const measure = () =>
    arena.scoped(() => divergence.of(X, { W, H })) + alpha * sum(H.columnSums()) + (mu / 2) * W.dot(W);
  let objective = measure();

  const halfSweep = (data: Operator, factor: Dense, other: Dense, penalty: Penalty) => {
    const old = factor.copy();
    divergence.sweep(data, factor, other, penalty);
    for (let halvings = 0; halvings <= MAX_HALVINGS; halvings++) {
      const next = measure();
      if (next <= objective) return void (objective = next);
      arena.scoped(() => factor.set(factor.plus(old).scaled(0.5)));
    }
    factor.set(old);
  };

  return iterate(X.pool, schedule, progress, (iteration) => {
    halfSweep(X, H, W, { lasso: alpha, ridge: 0 });
    progress((iteration + 0.5) / schedule.iterations);
    halfSweep(X.t, W, H, { lasso: 0, ridge: mu });
    return objective;
  });
}
