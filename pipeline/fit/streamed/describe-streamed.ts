import type { Fit, KnownClasses } from '../../core/method.js';
import { NOWHERE, type TopicTree } from '../../core/topic-tree.js';
import { describeTerms } from '../../describe/describe-terms.js';
import { profileTopics } from '../../describe/profiles.js';
import { nameAfterClasses } from '../../labels/class-names.js';
import { labelTopics } from '../../labels/labels.js';
import type { ShardedTermMatrix, Texts } from '../../text/term-matrix.js';
import { tfIdf } from '../../vectors/tf-idf.js';
import { arrange, bareTopics } from '../arrange.js';
import { ownResults, type OwnResults } from '../own-results.js';
import type { Placement } from './place-all.js';
import { readSample } from './sample.js';

/** A topic with fewer than these in the sample is described from further documents of its own. */
const FEWEST_DESCRIBING = 30;

interface Source {
  terms: ShardedTermMatrix;
  texts: Pick<Texts, 'at'>;
  idf: Float64Array;
  /** The documents that the method saw, and their known classes. */
  fitted: Uint32Array;
  known?: KnownClasses;
}

/** As `describeFit`. The sizes count every document, and the terms and names come from the sample. */
export function describeStreamed(fit: Fit, placement: Placement, source: Source): { tree: TopicTree; own: OwnResults } {
  const { terms, texts, idf, fitted, known } = source;
  const { homes, nearest, weights } = placement;
  const { arranged, ids } = arrange({ ...fit, homes });
  for (let document = 0; document < homes.length; document++) {
    if (homes[document] === NOWHERE) continue;
    homes[document] = ids[homes[document]];
    nearest[document] = ids[nearest[document]];
  }
  const topics = bareTopics(arranged);

  const { positions, counts } = readSample(terms.counts, withEveryTopic(fitted, homes, topics.length));
  const matrix = tfIdf(counts, idf, counts.values);
  const own = {
    homes: Int32Array.from(positions, (document) => homes[document]),
    weights: Float32Array.from(positions, (document) => weights[document]),
    texts: { at: (row: number) => texts.at(positions[row]) },
  };
  const profiles = profileTopics(matrix, arranged, own.homes);
  describeTerms(matrix, terms.words, profiles, arranged).forEach((found, id) => Object.assign(topics[id], found));
  const labels = labelTopics({ topics, profiles, ...own, terms: { ...terms, counts: undefined } });
  for (const topic of topics) {
    Object.assign(topic, labels.get(topic.id));
    topic.quote &&= { ...topic.quote, document: positions[topic.quote.document] };
  }
  if (known) nameAfterClasses(topics, (row) => homes[fitted[row]], known);
  // The factors have rows for the sample alone.
  const results = { ...ownResults(fit, ids, fitted, homes.length, known), factors: undefined };
  return { tree: { topics, homes, nearest, weights }, own: results };
}

function withEveryTopic(sample: Uint32Array, homes: Int32Array, topics: number): Uint32Array {
  const sizes = new Uint32Array(topics);
  for (const document of sample) sizes[homes[document]]++;
  const positions: number[] = [];
  for (let document = 0, next = 0; document < homes.length; document++) {
    const isSampled = sample[next] === document;
    if (isSampled) next++;
    if (isSampled || (homes[document] !== NOWHERE && sizes[homes[document]]++ < FEWEST_DESCRIBING))
      positions.push(document);
  }
  return Uint32Array.from(positions);
}
