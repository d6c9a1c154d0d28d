import { subtreeOf, type Topic, type TopicTree } from '../tree/topic-tree.js';

/** Two topics clearly match if they share this much of all the documents that either has. */
const CLEAR_OVERLAP = 0.6;

/** For each topic of `old` with a typed name, the topic of `fresh` that clearly matches it, if one does. */
export function matchNamedTopics(old: TopicTree, fresh: TopicTree): Map<Topic, Topic | undefined> {
  const named = old.topics.filter(({ named }) => named);
  // Documents that were added since the old fit say nothing about a match.
  const common = fresh.homes.subarray(0, old.homes.length);
  const sizes = countBelow(fresh.topics, common);
  const pairs = named.flatMap((topic) => {
    const within = subtreeOf(old.topics, topic.id);
    const shared = countBelow(
      fresh.topics,
      common.filter((_, document) => within.has(old.homes[document])),
    );
    return fresh.topics
      .filter(({ parent }) => (parent === null) === (topic.parent === null))
      .map((match) => {
        const both = shared.get(match.id)!;
        return { topic, match, overlap: both / (topic.size + sizes.get(match.id)! - both) };
      });
  });

  const matches = new Map<Topic, Topic | undefined>(named.map((topic) => [topic, undefined]));
  const taken = new Set<Topic>();
  const clear = pairs.filter(({ overlap }) => overlap >= CLEAR_OVERLAP).sort((a, b) => b.overlap - a.overlap);
  for (const { topic, match } of clear) {
    if (matches.get(topic) || taken.has(match)) continue;
    matches.set(topic, match);
    taken.add(match);
  }
  return matches;
}

function countBelow(topics: Topic[], homes: Int32Array): Map<number, number> {
  const counts = new Map(topics.map(({ id }) => [id, 0]));
  for (const home of homes) if (counts.has(home)) counts.set(home, counts.get(home)! + 1);
  for (const { id, parent } of topics.toReversed()) {
    if (parent !== null) counts.set(parent, counts.get(parent)! + counts.get(id)!);
  }
  return counts;
}
