import { umassCoherence } from '../evaluate/coherence.js';
import type { SparseMatrix } from '../core/sparse-matrix.js';
import type { FitNode } from '../core/method.js';
import type { Topic } from '../core/topic-tree.js';
import { sixDigits } from '../core/wording.js';
import { denseSums, type Profile } from './profiles.js';
import { rankTerms, type RankedTerm } from './ranked-terms.js';

const TOP_TERMS = 20;
const ROOT = 0;

/** Some topics' terms and their coherence. The terms come from their documents, unless the method gave its `own`. */
export function describeTerms(
  matrix: SparseMatrix,
  words: string[],
  profiles: Map<number, Profile>,
  topics: { id: number; own?: FitNode['terms'] }[],
): Pick<Topic, 'terms' | 'termWeights' | 'coherence'>[] {
  if (topics.length === 0) return [];
  const corpus = { size: profiles.get(ROOT)!.size, sums: denseSums(profiles.get(ROOT)!, matrix.terms) };
  const ranked = topics.map(({ id, own }) => ownTerms(own) ?? rankTerms(profiles.get(id)!, corpus, TOP_TERMS));
  const coherences = umassCoherence(
    matrix,
    ranked.map((terms) => terms.map(({ term }) => term)),
  );
  return ranked.map((terms, at) => ({
    terms: terms.map(({ term }) => words[term]),
    termWeights: terms.map(({ weight }) => sixDigits(weight)),
    coherence: coherences[at],
  }));
}

function ownTerms(terms: FitNode['terms']): RankedTerm[] | undefined {
  if (!terms?.indices.length) return undefined;
  const length = Math.min(TOP_TERMS, terms.indices.length);
  return Array.from({ length }, (_, at) => ({ term: terms.indices[at], weight: terms.weights[at] }));
}
