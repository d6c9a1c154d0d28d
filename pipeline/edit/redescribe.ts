import { Centroid } from '../vectors/centroid.js';
import { describeTerms } from '../describe/describe-terms.js';
import { labelTopics } from '../labels/labels.js';
import { nearestLeaves } from '../vectors/nearest-leaves.js';
import { profileTopics } from '../describe/profiles.js';
import { leavesOf, membersOf, NOWHERE, pathsOf, type Topic } from '../core/topic-tree.js';
import type { Draft, ProfiledTree } from './draft.js';
import { keyReader } from './label-edits.js';

/** Brings terms and weights up to date where a tidied draft has changed the documents, and labels where it asks. */
export function redescribe(draft: Draft): ProfiledTree {
  const { topics, homes, banned, before } = draft;
  const { vectors, terms, texts } = draft.context;
  const touched = touchedBy(draft);
  const changed = topics.filter(({ id }) => touched.has(id));
  const unchanged = new Map([...before.profiles].filter(([id]) => !touched.has(id)));
  const profiles = profileTopics(vectors.tfIdf, topics, homes, unchanged);
  const described = describeTerms(vectors.tfIdf, terms.words, profiles, changed);
  changed.forEach((topic, at) => Object.assign(topic, described[at]));

  const weights = before.tree.weights.slice();
  const hasArrivals = new Set(homes.filter((home, document) => home !== before.tree.homes[document]));
  const leaves = leavesOf(topics).flatMap(({ id }) => (touched.has(id) || hasArrivals.has(id) ? id : []));
  for (const members of membersOf(leaves, homes).values()) {
    const centroid = new Centroid(vectors, members);
    for (const document of members) weights[document] = centroid.cosine(document);
  }

  const isFixed = ({ named, junk, parent }: Topic) => named || (junk && parent === draft.root.id);
  const toRename = topics.filter((topic) => !isFixed(topic) && draft.relabel.has(topic.id));
  const toRefresh = leavesOf(topics).filter((leaf) => touched.has(leaf.id) && !toRename.includes(leaf));
  for (const topic of changed) {
    if (topic.quote && homes[topic.quote.document] !== before.tree.homes[topic.quote.document]) topic.quote = undefined;
  }
  if (toRename.length + toRefresh.length > 0) {
    const labels = labelTopics(
      { topics, profiles, homes, weights, terms, texts },
      {
        only: [...toRename, ...toRefresh].map(({ id }) => id),
        keeping: new Map(toRefresh.map(({ id, label }) => [id, label])),
        taken: topics.filter((topic) => !toRename.includes(topic)).map(({ label }) => label),
        banned: new Set(banned.flatMap(keyReader(terms)).map((keys) => keys.join(' '))),
      },
    );
    for (const topic of [...toRename, ...toRefresh]) Object.assign(topic, labels.get(topic.id));
  }
  return {
    tree: { topics, homes, nearest: nearestLeaves(vectors, topics, homes), weights, banned },
    profiles,
  };
}

/** The topics that a document has come to or gone from. */
function touchedBy({ topics, homes, before }: Draft): Set<number> {
  const journeys = new Map<number, Set<number>>();
  before.tree.homes.forEach((from, document) => {
    if (from === NOWHERE) return;
    (journeys.get(from) ?? journeys.set(from, new Set()).get(from)!).add(homes[document]);
  });
  const [oldPaths, newPaths] = [pathsOf(before.tree.topics), pathsOf(topics)];
  const touched = new Set<number>();
  for (const [from, ends] of journeys) {
    for (const to of ends) {
      const [left, entered] = [oldPaths.get(from)!, newPaths.get(to)!].map((path) => path.map(({ id }) => id));
      for (const id of new Set([...left, ...entered])) {
        if (left.includes(id) !== entered.includes(id)) touched.add(id);
      }
    }
  }
  return touched;
}
