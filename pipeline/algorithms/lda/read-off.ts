import { sum } from '../../core/lists.js';
import type { Fit, FitNode } from '../../core/method.js';
import { heaviestTerms } from '../../core/heaviest-terms.js';
import { Dense } from '../../matrix/dense.js';
import type { KernelPool } from '../../matrix/kernel-pool.js';
import { readOff as readOffFactors } from '../nmf/read-off.js';
import type { Chain } from './chain.js';
import type { Priors } from './priors.js';

/** A root with a leaf for each topic. `meanCounts` is the chain's `documentCounts`, averaged over several sweeps. */
export function readOff(chain: Chain, meanCounts: Float32Array, { alpha }: Priors, checkpoint: () => void): Fit {
  const { k, width } = chain;
  const { lengths } = chain.tokens;
  const homes = new Int32Array(lengths.length);
  const weights = new Float32Array(lengths.length);
  const alphaSum = sum(alpha);
  lengths.forEach((length, document) => {
    let most = 0;
    for (let topic = 0; topic < k; topic++) {
      const mass = meanCounts[document * width + topic] + alpha[topic];
      if (mass > most) [most, homes[document]] = [mass, topic + 1];
    }
    weights[document] = Math.min(1, most / (length + alphaSum));
  });
  return { nodes: [{ parent: -1 }, ...leavesOf(chain, checkpoint)], homes, weights };
}

/** For rows that are alike, in nearly all of which one topic may be the largest: the read-off of a factorisation. */
export function readOffAlike(pool: KernelPool, chain: Chain, meanCounts: Float32Array, priors: Priors): Fit {
  const { k, width, tokens, topics } = chain;
  const [{ alpha, beta }, alphaSum] = [priors, sum(priors.alpha)];
  const W = new Dense(pool, tokens.terms.length, k, () => beta);
  topics.forEach((topic, token) => W.cells[tokens.terms[tokens.rows[token]] * k + topic]++);
  const H = new Dense(pool, tokens.lengths.length, k, (document, topic) =>
    Math.min(1, (meanCounts[document * width + topic] + alpha[topic]) / (tokens.lengths[document] + alphaSum)),
  );
  const { nodes, homes, weights, form } = readOffFactors({ W: W.unitColumns(), H });
  // Leaves without terms are clusters, not the chain's topics.
  return { nodes: nodes[1].terms ? [nodes[0], ...leavesOf(chain, () => {})] : nodes, homes, weights, form };
}

/** A term's weight is its share of the topic's tokens. */
function leavesOf({ tokens, topics, totals }: Chain, checkpoint: () => void): FitNode[] {
  const termsByTopic = Array.from(totals, (total) => new Uint32Array(total));
  const filled = new Uint32Array(totals.length);
  topics.forEach((topic, token) => (termsByTopic[topic][filled[topic]++] = tokens.terms[tokens.rows[token]]));
  return termsByTopic.map((terms) => {
    checkpoint();
    if (terms.length === 0) return { parent: 0 };
    const counts = new Uint32Array(tokens.terms.length);
    for (const term of terms) counts[term]++;
    return { parent: 0, terms: heaviestTerms(counts.length, (term) => counts[term] / terms.length) };
  });
}
