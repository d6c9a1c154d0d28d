import { sum } from '../../core/lists.js';
import type { Chain } from './chain.js';

/** The Dirichlet priors: one α for each topic's share of a document, and one β for any term's share of a topic. */
export interface Priors {
  alpha: Float64Array;
  beta: number;
}

const FIXED_POINT_STEPS = 10;
/** Keeps an empty topic's α above zero, and a prior finite on data that would drive it to infinity. */
const bounded = (prior: number) => Math.min(1e4, Math.max(1e-6, prior));

/**
 * Cell i says how many of some counts exceed i. As Γ(x + n) / Γ(x) = x (x + 1) … (x + n − 1), the likelihood and its
 * slope are then plain sums, with no gamma function (Wallach, Structured Topic Models for Language, 2008).
 */
type Tail = Uint32Array;

/** All that the likelihood needs to know of a chain's state. */
export interface Tallies {
  /** Of the documents' counts in each topic, and of their lengths. */
  documents: Tail[];
  lengths: Tail;
  /** Of the terms' counts in all topics, and of the topics' totals. */
  terms: Tail;
  totals: Tail;
  vocabulary: number;
}

export function tally({ documentCounts, termCounts, totals, tokens, width, k }: Chain): Tallies {
  return {
    documents: tailsOf(documentCounts, width).slice(0, k),
    lengths: tailsOf(tokens.lengths, 1)[0],
    terms: tailsOf(termCounts, 1)[0],
    totals: tailsOf(totals, 1)[0],
    vocabulary: tokens.terms.length,
  };
}

/** The tail of each column of a table. */
function tailsOf(table: Int32Array | Uint32Array, width: number): Tail[] {
  const largest = new Uint32Array(width);
  for (let start = 0; start < table.length; start += width) {
    for (let column = 0; column < width; column++) largest[column] = Math.max(largest[column], table[start + column]);
  }
  const tails = Array.from(largest, (length) => new Uint32Array(length));
  for (let start = 0; start < table.length; start += width) {
    for (let column = 0; column < width; column++) {
      const count = table[start + column];
      if (count > 0) tails[column][count - 1]++;
    }
  }
  for (const tail of tails) for (let at = tail.length - 1; at > 0; at--) tail[at - 1] += tail[at];
  return tails;
}

/** The sum of ln Γ(prior + n) − ln Γ(prior) over the counts n. */
function logRise(tail: Tail, prior: number): number {
  let sum = 0;
  for (let at = 0; at < tail.length; at++) sum += tail[at] * Math.log(prior + at);
  return sum;
}

/** The derivative of `logRise` by the prior. */
function slope(tail: Tail, prior: number): number {
  let sum = 0;
  for (let at = 0; at < tail.length; at++) sum += tail[at] / (prior + at);
  return sum;
}

/** ln p(words, topics | α, β). */
export function logLikelihood(tallies: Tallies, { alpha, beta }: Priors): number {
  const { documents, lengths, terms, totals, vocabulary } = tallies;
  const ofTopics = sum(alpha.map((prior, topic) => logRise(documents[topic], prior))) - logRise(lengths, sum(alpha));
  return ofTopics + logRise(terms, beta) - logRise(totals, vocabulary * beta);
}

/** Priors under which the state is likelier, by the fixed point of Minka's Estimating a Dirichlet Distribution (2000). */
export function tunePriors(tallies: Tallies, { alpha, beta }: Priors): Priors {
  const { documents, lengths, terms, totals, vocabulary } = tallies;
  for (let step = 0; step < FIXED_POINT_STEPS; step++) {
    const ofLengths = slope(lengths, sum(alpha));
    alpha = alpha.map((prior, topic) => bounded((prior * slope(documents[topic], prior)) / ofLengths));
    beta = bounded((beta * slope(terms, beta)) / (vocabulary * slope(totals, vocabulary * beta)));
  }
  return { alpha, beta };
}
