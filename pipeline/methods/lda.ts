import { rowsAreAlike } from '../algorithms/kmeans/lengths.js';
import { asCounts } from '../algorithms/lda/counts.js';
import { Chain } from '../algorithms/lda/chain.js';
import { logLikelihood, tally, tunePriors, type Priors } from '../algorithms/lda/priors.js';
import { readOff, readOffAlike } from '../algorithms/lda/read-off.js';
import { blocksFor, countTokens, layOutTokens } from '../algorithms/lda/tokens.js';
import { deriveSeed } from '../matrix/random.js';
import { withPool } from '../matrix/kernel-pool.js';
import { definePublished } from './published.js';

/** Sweeps between one look at the likelihood, or tuning of the priors, and the next. */
const INTERVAL = 10;
/** The priors are left alone for this share of the sweeps, while topics form. */
const BURN_IN = 0.2;
/** Documents' counts are averaged over every other sweep of this last share. */
const AVERAGED = 0.1;
/** Each of several starts gets this share of the sweeps, before the likeliest goes on alone. */
const TRIAL = 0.06;

export const lda = definePublished({
  name: 'lda',
  summary: 'Latent Dirichlet allocation by Gibbs sampling; the classic topic model, thorough but slow.',
  citation: 'Thomas L. Griffiths and Mark Steyvers. Finding Scientific Topics. PNAS, 2004.',
  departures:
    'It keeps the likeliest of several short starts, and learns its priors. In Kuang and Park’s experiment it has one start, and MALLET’s fixed priors. Numbers that are not whole are scaled and rounded to counts.',
  paper: {
    options: { starts: 1, tune: false },
    weighting: 'none',
    note: 'These are the settings of Kuang and Park’s experiment, which leaves the priors to MALLET.',
  },
  needs: ['k', 'counts'],
  options: {
    sweeps: { type: 'integer', default: 1000, min: 1, description: "How many times each word's topic is drawn." },
    starts: {
      type: 'integer',
      default: 5,
      min: 1,
      max: 1000,
      description: 'How many starts to try, each for 6% of the sweeps; the likeliest is continued.',
    },
    alpha: {
      type: 'number',
      default: 5,
      min: 0.001,
      max: 10_000,
      description: "The prior on a document's topics, summed over them; lower gives a document fewer topics.",
    },
    beta: {
      type: 'number',
      default: 0.01,
      min: 0.000001,
      max: 100,
      description: 'The prior on each term of a topic; lower gives a topic fewer terms.',
    },
    tune: {
      type: 'boolean',
      default: true,
      description: 'Learn beta, and an alpha for each topic, after the first fifth of the sweeps.',
    },
  },

  fit(input, { sweeps, starts, alpha, beta, tune }) {
    const [{ counts, form: rounding }, k] = [asCounts(input.counts!), input.k!];
    const blocks = blocksFor(countTokens(counts));
    // A fit is long enough to be worth a thread for every task of a diagonal.
    return withPool(Math.min(input.threads, blocks), Infinity, (pool) => {
      const chain = new Chain(pool, layOutTokens(pool.arena, counts, blocks), k);
      const meanCounts = pool.arena.f32(chain.documentCounts.length);
      const samples = Math.ceil((sweeps * AVERAGED) / 2);
      const trial = Math.floor(sweeps * TRIAL);
      const tries = trial > 0 ? starts : 1;
      let priors: Priors = { alpha: new Float64Array(k).fill(alpha / k), beta };
      let spent = 0;
      const checkpoint = () => input.progress(spent / (sweeps + (tries - 1) * trial));

      /** Makes the sweeps after `done`, up to `last`. Trials end before any tuning or averaging. */
      const run = (seed: number, done: number, last: number) => {
        const objective: number[] = [];
        while (done < last) {
          chain.sweep(priors, deriveSeed(seed, done + 1), checkpoint);
          spent++;
          const left = sweeps - ++done;
          if (left % 2 === 0 && left < 2 * samples) addShare(meanCounts, chain.documentCounts, 1 / samples);
          if (left % INTERVAL !== 0) continue;
          checkpoint();
          const tallies = tally(chain);
          checkpoint();
          if (tune && done >= sweeps * BURN_IN) priors = tunePriors(tallies, priors);
          objective.push(-logLikelihood(tallies, priors));
        }
        return objective;
      };

      let best = { likelihood: -Infinity, seed: input.seed, objective: [] as number[] };
      const bestTopics = tries > 1 ? new Uint32Array(chain.topics.length) : undefined;
      for (let start = 0; start < tries; start++) {
        const seed = start === 0 ? input.seed : deriveSeed(input.seed, -start);
        chain.start(deriveSeed(seed, 0), checkpoint);
        const objective = run(seed, 0, trial);
        const likelihood = logLikelihood(tally(chain), priors);
        if (likelihood <= best.likelihood) continue;
        best = { likelihood, seed, objective };
        bestTopics?.set(chain.topics);
      }
      if (bestTopics) chain.start(bestTopics, checkpoint);
      const objective = [...best.objective, ...run(best.seed, trial, sweeps)];

      const { form: reading, ...fit } = rowsAreAlike(input.counts!)
        ? readOffAlike(pool, chain, meanCounts, priors)
        : readOff(chain, meanCounts, priors, checkpoint);
      const form = [rounding, reading].filter(Boolean).join(' ');
      return { ...fit, objective, ...(form && { form }) };
    });
  },
});

function addShare(means: Float32Array, counts: Int32Array, share: number): void {
  for (let cell = 0; cell < means.length; cell++) means[cell] += share * counts[cell];
}
