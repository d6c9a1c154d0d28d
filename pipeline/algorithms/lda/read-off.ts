import { sum } from '../../core/lists.js';
import type { Fit, FitNode } from '../../core/method.js';
import { heaviestTerms } from '../../core/heaviest-terms.js';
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
