import { Chain } from '../algorithms/lda/chain.js';
import { logLikelihood, tally, tunePriors, type Priors } from '../algorithms/lda/priors.js';
import { readOff } from '../algorithms/lda/read-off.js';
import { blocksFor, countTokens, layOutTokens } from '../algorithms/lda/tokens.js';
import { deriveSeed } from '../matrix/random.js';
import { withPool } from '../matrix/kernel-pool.js';
import { defineMethod } from '../core/method.js';

/** Sweeps between one look at the likelihood, or tuning of the priors, and the next. */
const INTERVAL = 10;
/** The priors are left alone for this share of the sweeps, while topics form. */
const BURN_IN = 0.2;
/** Documents' counts are averaged over every other sweep of this last share. */
const AVERAGED = 0.1;

export const lda = defineMethod({
  name: 'lda',
  summary: 'Latent Dirichlet allocation by Gibbs sampling; the classic topic model, thorough but slow.',
  citation: 'Thomas L. Griffiths and Mark Steyvers. Finding Scientific Topics. PNAS, 2004.',
  needs: ['k', 'counts'],
  options: {
    sweeps: { type: 'integer', default: 1000, min: 1, description: "How many times each word's topic is drawn." },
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

  fit(input, { sweeps, alpha, beta, tune }) {
    const [counts, k] = [input.counts!, input.k!];
    const blocks = blocksFor(countTokens(counts));
    // A fit is long enough to be worth a thread for every task of a diagonal.
    return withPool(Math.min(input.threads, blocks), Infinity, (pool) => {
      const chain = new Chain(pool, layOutTokens(pool.arena, counts, blocks), k);
      const meanCounts = pool.arena.f32(chain.documentCounts.length);
      const samples = Math.ceil((sweeps * AVERAGED) / 2);
      const objective: number[] = [];
      let priors: Priors = { alpha: new Float64Array(k).fill(alpha / k), beta };
      let done = 0;
      const checkpoint = () => input.progress(done / sweeps);

      chain.start(deriveSeed(input.seed, 0), checkpoint);
      while (done < sweeps) {
        chain.sweep(priors, deriveSeed(input.seed, done + 1), checkpoint);
        const left = sweeps - ++done;
        if (left % 2 === 0 && left < 2 * samples) addShare(meanCounts, chain.documentCounts, 1 / samples);
        if (left % INTERVAL !== 0) continue;
        checkpoint();
        const tallies = tally(chain);
        checkpoint();
        if (tune && done >= sweeps * BURN_IN) priors = tunePriors(tallies, priors);
        objective.push(-logLikelihood(tallies, priors));
      }
      return { ...readOff(chain, meanCounts, priors, checkpoint), objective };
    });
  },
});

function addShare(means: Float32Array, counts: Int32Array, share: number): void {
  for (let cell = 0; cell < means.length; cell++) means[cell] += share * counts[cell];
}
