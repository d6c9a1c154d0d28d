import type { Classification } from '../core/results.js';
import { countBelow, membersOf, NOWHERE, topicNumber, type TopicTree } from '../core/topic-tree.js';
import { describeTerms } from '../describe/describe-terms.js';
import { profileTopics } from '../describe/profiles.js';
import { Centroid } from '../vectors/centroid.js';
import { nearestLeaves } from '../vectors/nearest-leaves.js';
import type { EditContext, ProfiledTree } from './draft.js';

/**
 * A tree with more documents, each in the leaf that it was classified into. Only sizes, terms and weights change. A
 * document all of whose terms are new suits no leaf, and is an outlier.
 */
export function extendTree(old: TopicTree, added: Classification[], { vectors, terms }: EditContext): ProfiledTree {
  const { starts } = vectors.tfIdf;
  const first = old.homes.length;
  const homes = new Int32Array(first + added.length);
  homes.set(old.homes);
  added.forEach(({ topic }, at) => {
    const hasTerms = starts[first + at + 1] > starts[first + at];
    homes[first + at] = topic !== null ? topicNumber(topic) : hasTerms ? old.topics[0].id : NOWHERE;
  });
  const topics = old.topics.map((topic) => ({ ...topic }));
  const nearest = nearestLeaves(vectors, topics, homes);
  nearest.set(old.nearest);

  // A method's own weights are on another scale, so a leaf that gains documents has all of its weights made anew.
  const weights = new Float32Array(homes.length);
  weights.set(old.weights);
  const gainers = new Set(added.flatMap(({ topic }) => (topic === null ? [] : topicNumber(topic))));
  for (const members of membersOf([...gainers], homes).values()) {
    const centroid = new Centroid(vectors, members);
    for (const document of members) weights[document] = centroid.cosine(document);
  }

  const tree = { topics, homes, nearest, weights, banned: old.banned };
  const sizes = countBelow(tree, Uint32Array.from(homes.keys()));
  for (const topic of topics) topic.size = sizes.get(topic.id)!;
  const profiles = profileTopics(vectors.tfIdf, topics, homes);
  describeTerms(vectors.tfIdf, terms.words, profiles, topics).forEach((own, at) => Object.assign(topics[at], own));
  return { tree, profiles };
}
