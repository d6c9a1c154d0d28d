import { umassCoherence } from '../evaluate/coherence.js';
import type { SparseMatrix } from '../matrix/sparse.js';
import type { Fit, FitNode } from '../methods/contract.js';
import { NOWHERE, type TopicTree } from '../tree/topic-tree.js';
import { arrange } from './arrange.js';
import { labelTopics, type LabelSource } from './labels.js';
import { nearestLeaves } from './nearest.js';
import { denseSums, profileTopics } from './profiles.js';
import { rankTerms, type RankedTerm } from './ranked-terms.js';

const TOP_TERMS = 20;

/** Turns a method's bare result into topics with labels and terms. `fitted` maps the fit's rows to the matrix's. */
export function describeFit(
  fit: Fit,
  fitted: Uint32Array,
  matrix: SparseMatrix,
  { terms, texts }: Pick<LabelSource, 'terms' | 'texts'>,
): TopicTree {
  const { words } = terms;
  const { arranged, ids } = arrange(fit);
  const homes = new Int32Array(matrix.documents).fill(NOWHERE);
  const weights = new Float32Array(matrix.documents);
  fitted.forEach((document, row) => {
    homes[document] = ids[fit.homes[row]];
    weights[document] = fit.weights[row];
  });

  const profiles = profileTopics(matrix, arranged, homes);
  const corpus = { size: fitted.length, sums: denseSums(profiles.get(0)!, matrix.terms) };
  const ranked = arranged.map(({ id, terms }) => ownTerms(terms) ?? rankTerms(profiles.get(id)!, corpus, TOP_TERMS));
  const coherences = umassCoherence(
    matrix,
    ranked.map((terms) => terms.map(({ term }) => term)),
  );
  const labels = labelTopics({ topics: arranged, profiles, homes, weights, terms, texts });

  const topics = arranged.map((node) => ({
    ...node,
    label: labels.get(node.id)!,
    terms: ranked[node.id].map(({ term }) => words[term]),
    termWeights: ranked[node.id].map(({ weight }) => Number(weight.toPrecision(6))),
    coherence: coherences[node.id],
  }));
  return { topics, homes, nearest: nearestLeaves(matrix, arranged, homes, profiles), weights };
}

function ownTerms(terms: FitNode['terms']): RankedTerm[] | undefined {
  if (!terms?.indices.length) return undefined;
  const length = Math.min(TOP_TERMS, terms.indices.length);
  return Array.from({ length }, (_, at) => ({ term: terms.indices[at], weight: terms.weights[at] }));
}
