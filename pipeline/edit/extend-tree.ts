import { countBelow, NOWHERE, type TopicTree } from '../core/topic-tree.js';
import { range } from '../matrix/rows.js';
import { Describer } from './describer.js';
import type { EditContext, ProfiledTree } from './draft.js';
import { placeAndWeigh } from './place-and-weigh.js';

/**
 * A tree with more documents, each in the leaf that it was classified into, or in none if that is NOWHERE. Only sizes,
 * terms and weights change. A document all of whose terms are new suits no leaf, and is an outlier.
 */
export function extendTree(old: TopicTree, added: Int32Array, context: EditContext): ProfiledTree {
  const first = old.homes.length;
  const homes = new Int32Array(first + added.length);
  homes.set(old.homes);
  homes.set(added, first);
  context.vectors.visit(
    (document) => document >= first && added[document - first] === NOWHERE,
    ({ tfIdf: { starts } }, row, document) => {
      if (starts[row + 1] > starts[row]) homes[document] = old.topics[0].id;
    },
  );
  const topics = old.topics.map((topic) => ({ ...topic }));

  // A method's own weights are on another scale, so a leaf that gains documents has all of its weights made anew.
  const weights = new Float32Array(homes.length);
  weights.set(old.weights);
  const nearest = placeAndWeigh(context.vectors, { topics, homes, weights }, new Set(added));
  nearest.set(old.nearest);

  const tree = { topics, homes, nearest, weights, banned: old.banned };
  const sizes = countBelow(tree, range(homes.length));
  for (const topic of topics) topic.size = sizes.get(topic.id)!;
  const describer = new Describer(context, tree);
  describer.setTerms(topics);
  return describer.result(tree);
}
