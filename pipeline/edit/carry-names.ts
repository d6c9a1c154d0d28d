import { positionsWhere } from '../vectors/vector-source.js';
import { countBelow, subtreeOf, type Topic, type TopicTree } from '../core/topic-tree.js';

/** Two topics clearly match if they share this much of all the documents that either has. */
const CLEAR_OVERLAP = 0.6;

/**
 * For each topic of `old` with a typed name, the topic of `fresh` that clearly matches it, if one does. The topics
 * that are `kept` as they are, and their documents, are left out.
 */
export function matchNamedTopics(old: TopicTree, fresh: TopicTree, kept: Set<number>): Map<Topic, Topic | undefined> {
  const named = old.topics.filter(({ id, named }) => named && !kept.has(id));
  // Documents that were added since the old fit say nothing about a match.
  const common = positionsWhere(old.homes.length, (document) => !kept.has(old.homes[document]));
  const sizes = countBelow(fresh, common);
  const pairs = named.flatMap((topic) => {
    const within = subtreeOf(old.topics, topic.id);
    const own = positionsWhere(
      old.homes.length,
      (document) => within.has(old.homes[document]) && !kept.has(old.homes[document]),
    );
    const shared = countBelow(fresh, own);
    return fresh.topics
      .filter(({ parent }) => (parent === null) === (topic.parent === null))
      .map((match) => {
        const both = shared.get(match.id)!;
        return { topic, match, overlap: both / (own.length + sizes.get(match.id)! - both) };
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
