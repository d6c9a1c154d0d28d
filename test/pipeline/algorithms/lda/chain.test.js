import { setTimeout } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { Chain } from '../../../../pipeline/algorithms/lda/chain.js';
import { logLikelihood, tally, tunePriors } from '../../../../pipeline/algorithms/lda/priors.js';
import { layOutTokens } from '../../../../pipeline/algorithms/lda/tokens.js';
import { deriveSeed } from '../../../../pipeline/matrix/random.js';
import { KernelPool } from '../../../../pipeline/matrix/kernel-pool.js';
import { sum } from '../../matrix/generate.js';
import { countsOf, plantedCounts } from './support.js';

const idle = () => {};
const evenPriors = (k) => ({ alpha: new Float64Array(k).fill(0.3), beta: 0.1 });

function startChain(counts, { k, sparse, blocks = 1, pool = new KernelPool(1) }) {
  const chain = new Chain(pool, layOutTokens(pool.arena, counts, blocks), k, sparse);
  chain.start(1, idle);
  return chain;
}

function run(chain, priors, sweeps, after = idle) {
  for (let sweep = 0; sweep < sweeps; sweep++) {
    chain.sweep(priors, deriveSeed(5, sweep), idle);
    after();
  }
  return chain;
}

/** Each token's document and row. */
function placesOf({ starts, rows, lengths }) {
  let run = 0;
  return Array.from(rows, (row, token) => {
    while (token >= starts[run + 1]) run++;
    return { document: run % lengths.length, row };
  });
}

/** p(words, topics), as the product of each token's chance given those before it. */
function jointChance(tokens, topics, { alpha, beta }) {
  const all = placesOf(tokens).map((place, token) => ({ ...place, topic: topics[token] }));
  return all.reduce((chance, token, at) => {
    const earlier = (...keys) => all.slice(0, at).filter((other) => keys.every((key) => other[key] === token[key]));
    const ofTopic =
      (earlier('document', 'topic').length + alpha[token.topic]) / (earlier('document').length + sum(alpha));
    const ofTerm = (earlier('row', 'topic').length + beta) / (earlier('topic').length + tokens.terms.length * beta);
    return chance * ofTopic * ofTerm;
  }, 1);
}

describe.each([
  ['full rows', false],
  ['lists', true],
])('with %s', (_, sparse) => {
  test.each([
    { documents: '0 0 1, 1 2', alpha: [0.2, 0.5, 1.1] },
    { documents: '0 1, 0', alpha: [0.2, 0.5, 1.1, 0.3, 0.9, 0.4] },
  ])('the chain visits each state of "$documents" as often as the exact posterior says', ({ documents, alpha }) => {
    const [k, sweeps] = [alpha.length, 100_000];
    const priors = { alpha: Float64Array.from(alpha), beta: 0.3 };
    const chain = startChain(countsOf(documents.split(', ').map((text) => text.split(' ').map(Number))), { k, sparse });
    const visits = new Array(k ** chain.topics.length).fill(0);
    run(chain, priors, sweeps, () => visits[chain.topics.reduceRight((state, topic) => state * k + topic, 0)]++);

    const topicsOf = (state) => chain.topics.map((_, token) => Math.floor(state / k ** token) % k);
    const chances = visits.map((_, state) => jointChance(chain.tokens, topicsOf(state), priors));
    const expected = chances.map((chance) => (sweeps * chance) / sum(chances));
    const chiSquared = sum(visits.map((seen, state) => (seen - expected[state]) ** 2 / expected[state]));
    // Independent draws would give about 1 for each state; a sweep is a little like the one before.
    expect(chiSquared / visits.length).toBeLessThan(1.5);
  });

  const counts = plantedCounts({ alpha: [0.3, 0.3, 0.3], beta: 0.2, documents: 200, length: 40, terms: 150 });

  test('on a grid, the counts are those of the tokens, and the tokens those of the corpus', () => {
    const chain = run(startChain(counts, { k: 13, sparse, blocks: 4 }), evenPriors(13), 20);
    const { tokens, topics, width, lists } = chain;
    const [documents, terms, totals] = [chain.documentCounts, chain.termCounts, chain.totals].map((all) => all.slice());
    const entries = counts.values.slice();
    placesOf(tokens).forEach(({ document, row }, token) => {
      const topic = topics[token];
      documents[document * width + topic]--;
      terms[lists ? lists.topics.indexOf(topic, lists.starts[row]) : row * width + topic]--;
      totals[topic]--;
      entries[counts.indices.indexOf(tokens.terms[row], counts.starts[document])]--;
    });
    for (const left of [documents, terms, totals, entries]) expect(left.filter(Boolean)).toHaveLength(0);
  });

  test('three threads that take part give the topics that one gives', async () => {
    const topicsBy = (pool) =>
      run(startChain(counts, { k: 7, sparse, blocks: 4, pool }), evenPriors(7), 20).topics.join();
    const alone = topicsBy(new KernelPool(1));
    const pool = new KernelPool(3);
    while (pool.delegated < 50) {
      expect(pool.arena.scoped(() => topicsBy(pool))).toBe(alone);
      await setTimeout(5);
    }
    pool.close();
  });

  test('the likelihood is that of the tokens taken one by one', () => {
    const priors = { alpha: Float64Array.of(0.2, 0.5, 1.1), beta: 0.3 };
    const few = plantedCounts({ alpha: [1, 1], beta: 1, documents: 5, length: 9, terms: 7 });
    const chain = run(startChain(few, { k: 3, sparse }), priors, 3);
    expect(logLikelihood(tally(chain), priors)).toBeCloseTo(
      Math.log(jointChance(chain.tokens, chain.topics, priors)),
      8,
    );
  });

  test('tuning never lowers the likelihood, and finds the priors from which a corpus was drawn', () => {
    const planted = { alpha: [0.1, 0.2, 0.6], beta: 0.05, documents: 600, length: 40, terms: 600 };
    const chain = startChain(plantedCounts(planted), { k: 3, sparse, blocks: 2 });
    const priors = { alpha: new Float64Array(3).fill(1), beta: 0.5 };
    run(chain, priors, 150, () => {
      const tallies = tally(chain);
      const before = logLikelihood(tallies, priors);
      Object.assign(priors, tunePriors(tallies, priors));
      expect(logLikelihood(tallies, priors)).toBeGreaterThanOrEqual(before);
    });
    const found = [...priors.alpha.toSorted(), priors.beta];
    [...planted.alpha, planted.beta].forEach((prior, at) => expect(Math.abs(found[at] / prior - 1)).toBeLessThan(0.25));
  });
});
