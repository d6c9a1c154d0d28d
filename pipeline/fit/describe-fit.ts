import type { DocumentVectors } from '../vectors/document-vectors.js';
import type { Fit, KnownClasses } from '../core/method.js';
import { NOWHERE, type TopicTree } from '../core/topic-tree.js';
import { arrange, bareTopics } from './arrange.js';
import { nameAfterClasses } from '../labels/class-names.js';
import { describeTerms } from '../describe/describe-terms.js';
import { labelSync, type Labeller, type LabelSource } from '../labels/labels.js';
import { nearestLeaves } from '../vectors/nearest-leaves.js';
import { ownResults, type OwnResults } from './own-results.js';
import { denseSums, profileTopics } from '../describe/profiles.js';

/** Turns a method's bare result into topics with labels and terms. `fitted` maps the fit's rows to the matrix's. */
export function describeFit(
  fit: Fit,
  fitted: Uint32Array,
  vectors: DocumentVectors,
  { terms, texts, labeller = labelSync }: Pick<LabelSource, 'terms' | 'texts'> & { labeller?: Labeller },
  known?: KnownClasses,
): { tree: TopicTree; own: OwnResults } {
  const matrix = vectors.tfIdf;
  const { arranged, ids } = arrange(fit);
  const homes = new Int32Array(matrix.documents).fill(NOWHERE);
  const weights = new Float32Array(matrix.documents);
  fitted.forEach((document, row) => {
    homes[document] = ids[fit.homes[row]];
    weights[document] = fit.weights[row];
  });

  const profiles = profileTopics(matrix, arranged, homes);
  const topics = bareTopics(arranged);
  // First, since another thread may find the labels while this one does the rest.
  labeller({ topics, profiles, homes, weights, terms, texts }, (labels) => {
    for (const topic of topics) Object.assign(topic, labels.get(topic.id));
    if (known) nameAfterClasses(topics, (row) => homes[fitted[row]], known);
  });
  describeTerms(matrix, terms.words, profiles, arranged).forEach((own, id) => Object.assign(topics[id], own));
  const nearest = nearestLeaves(vectors, arranged, homes, (leaf) => denseSums(profiles.get(leaf)!, matrix.terms));
  const tree = { topics, homes, nearest, weights };
  return { tree, own: ownResults(fit, ids, fitted, matrix.documents, known) };
}
