import { Centroid } from '../vectors/centroid.js';
import { describeTerms } from '../describe/describe-terms.js';
import { labelTopics } from '../labels/labels.js';
import { nearestLeaves } from '../vectors/nearest-leaves.js';
import { profileTopics } from '../describe/profiles.js';
import { leavesOf, membersOf, NOWHERE, pathsOf, type Topic } from '../core/topic-tree.js';
import type { Draft, ProfiledTree } from './draft.js';
import { keyReader } from './label-edits.js';

/** A label stays until this share of its topic has come or gone, so that small corrections rename nothing. */
const TURNOVER_FOR_NEW_LABEL = 0.25;

/** Brings terms, weights and labels up to date, in the topics whose documents a tidied draft has changed. */
export function redescribe(draft: Draft): ProfiledTree {
  const { topics, homes, banned, before } = draft;
  const { vectors, terms, texts } = draft.context;
  const turnover = turnoverOf(draft);
  const changed = topics.filter(({ id }) => turnover.has(id));
  const unchanged = new Map([...before.profiles].filter(([id]) => !turnover.has(id)));
  const profiles = profileTopics(vectors.tfIdf, topics, homes, unchanged);
  const described = describeTerms(vectors.tfIdf, terms.words, profiles, changed);
  changed.forEach((topic, at) => Object.assign(topic, described[at]));

  const weights = before.tree.weights.slice();
  const hasArrivals = new Set(homes.filter((home, document) => home !== before.tree.homes[document]));
  const leaves = leavesOf(topics).flatMap(({ id }) => (turnover.has(id) || hasArrivals.has(id) ? id : []));
  for (const members of membersOf(leaves, homes).values()) {
    const centroid = new Centroid(vectors, members);
    for (const document of members) weights[document] = centroid.cosine(document);
  }

  const isFixed = ({ named, junk, parent }: Topic) => named || (junk && parent === draft.root.id);
  const isStale = ({ id, size }: Topic) =>
    draft.relabel.has(id) || (turnover.get(id) ?? 0) >= TURNOVER_FOR_NEW_LABEL * size;
  const stale = topics.filter((topic) => !isFixed(topic) && isStale(topic));
  if (stale.length > 0) {
    const labels = labelTopics(
      { topics, profiles, homes, weights, terms, texts },
      {
        only: stale.map(({ id }) => id),
        taken: topics.filter((topic) => !stale.includes(topic)).map(({ label }) => label),
        banned: new Set(banned.flatMap(keyReader(terms)).map((keys) => keys.join(' '))),
      },
    );
    for (const topic of stale) Object.assign(topic, labels.get(topic.id));
  }
  return {
    tree: { topics, homes, nearest: nearestLeaves(vectors, topics, homes), weights, banned },
    profiles,
  };
}

/** Per topic: how many documents have come or gone, if any have. */
function turnoverOf({ topics, homes, before }: Draft): Map<number, number> {
  const journeys = new Map<number, Map<number, number>>();
  before.tree.homes.forEach((from, document) => {
    if (from === NOWHERE) return;
    const ends = journeys.get(from) ?? journeys.set(from, new Map()).get(from)!;
    ends.set(homes[document], (ends.get(homes[document]) ?? 0) + 1);
  });
  const [oldPaths, newPaths] = [pathsOf(before.tree.topics), pathsOf(topics)];
  const turnover = new Map<number, number>();
  for (const [from, ends] of journeys) {
    for (const [to, count] of ends) {
      const [left, entered] = [oldPaths.get(from)!, newPaths.get(to)!].map((path) => path.map(({ id }) => id));
      for (const id of new Set([...left, ...entered])) {
        if (left.includes(id) !== entered.includes(id)) turnover.set(id, (turnover.get(id) ?? 0) + count);
      }
    }
  }
  return turnover;
}
