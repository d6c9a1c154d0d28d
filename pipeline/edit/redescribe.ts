import { leavesOf, NOWHERE, pathsOf, type Topic } from '../core/topic-tree.js';
import { Describer } from './describer.js';
import type { Draft, ProfiledTree } from './draft.js';
import { keyReader } from './label-edits.js';
import { placeAndWeigh } from './place-and-weigh.js';

/** Brings terms and weights up to date where a tidied draft has changed the documents, and labels where it asks. */
export function redescribe(draft: Draft): ProfiledTree {
  const { topics, homes, banned, before, context } = draft;
  const { touched, hasArrivals } = changesIn(draft);
  const changed = topics.filter(({ id }) => touched.has(id));
  const reweighed = new Set(leavesOf(topics).flatMap(({ id }) => (touched.has(id) || hasArrivals.has(id) ? id : [])));
  const weights = before.tree.weights.slice();
  // A pass over a streamed run takes seconds, and is made only if it can find something new.
  const isAsItWas = !context.vectors.whole && hasArrivals.size === 0;
  const nearest = isAsItWas
    ? before.tree.nearest
    : placeAndWeigh(context.vectors, { topics, homes, weights }, reweighed);
  const tree = { topics, homes, nearest, weights, banned };

  const isFixed = ({ named, junk, parent }: Topic) => named || (junk && parent === draft.root.id);
  const toRename = topics.filter((topic) => !isFixed(topic) && draft.relabel.has(topic.id));
  const toRefresh = leavesOf(topics).filter((leaf) => touched.has(leaf.id) && !toRename.includes(leaf));
  if (isAsItWas && changed.length + toRename.length === 0) return { tree, profiles: before.profiles };

  const describer = new Describer(context, tree, new Map([...before.profiles].filter(([id]) => !touched.has(id))));
  describer.setTerms(changed);
  for (const topic of changed) {
    if (topic.quote && homes[topic.quote.document] !== before.tree.homes[topic.quote.document]) topic.quote = undefined;
  }
  if (toRename.length + toRefresh.length > 0) {
    describer.setLabels([...toRename, ...toRefresh], {
      keeping: new Map(toRefresh.map(({ id, label }) => [id, label])),
      taken: topics.filter((topic) => !toRename.includes(topic)).map(({ label }) => label),
      banned: new Set(banned.flatMap(keyReader(context.terms)).map((keys) => keys.join(' '))),
    });
  }
  return describer.result(tree);
}

/** The topics that a document has come to or gone from, and those that have become some document's home. */
function changesIn({ topics, homes, before }: Draft): Record<'touched' | 'hasArrivals', Set<number>> {
  const journeys = new Map<number, Set<number>>();
  const latestEnds = new Int32Array(before.tree.topics.reduce((most, { id }) => Math.max(most, id), 0) + 1).fill(
    NOWHERE,
  );
  for (let document = 0; document < homes.length; document++) {
    const from = before.tree.homes[document];
    if (from === NOWHERE || latestEnds[from] === homes[document]) continue;
    latestEnds[from] = homes[document];
    (journeys.get(from) ?? journeys.set(from, new Set()).get(from)!).add(homes[document]);
  }
  const [oldPaths, newPaths] = [pathsOf(before.tree.topics), pathsOf(topics)];
  const [touched, hasArrivals] = [new Set<number>(), new Set<number>()];
  for (const [from, ends] of journeys) {
    for (const to of ends) {
      if (to !== from) hasArrivals.add(to);
      const [left, entered] = [oldPaths.get(from)!, newPaths.get(to)!].map((path) => path.map(({ id }) => id));
      for (const id of new Set([...left, ...entered])) {
        if (left.includes(id) !== entered.includes(id)) touched.add(id);
      }
    }
  }
  return { touched, hasArrivals };
}
