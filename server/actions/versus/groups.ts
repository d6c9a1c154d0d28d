import { leavesOf, statusOf, topicName, type TopicTree } from '../../../pipeline/core/topic-tree.js';
import type { RunGroup } from '../../schemas/versus.js';

const TERMS = 10;

export interface Grouping {
  /** The leaves, then the outliers, then the empty documents. Any may have no documents. */
  groups: RunGroup[];
  leaves: number;
  /** Per document: its place in `groups`. */
  places: Int32Array;
}

/** Gives a place to each of a tree's first `documents`. */
export function groupingOf(tree: TopicTree, documents = tree.homes.length): Grouping {
  const leaves = leavesOf(tree.topics);
  const groups = [
    ...leaves.map(({ id, label, terms }) => ({ id: topicName(id), label, terms: terms.slice(0, TERMS), size: 0 })),
    { id: 'outliers', label: 'Outliers', terms: [], size: 0 },
    { id: 'empty', label: 'Empty documents', terms: [], size: 0 },
  ];
  const placeOf = new Map(leaves.map(({ id }, place) => [id, place]));
  const places = tree.homes.subarray(0, documents).map((home, document) => {
    const status = statusOf(tree, document);
    return status === 'assigned' ? placeOf.get(home)! : leaves.length + Number(status === 'empty');
  });
  for (const place of places) groups[place].size++;
  return { groups, leaves: leaves.length, places };
}

/** The leaves in this order, then the outliers and the empty documents if there are any. */
export const withStrays = (order: number[], { groups, leaves }: Grouping): number[] => [
  ...order,
  ...[leaves, leaves + 1].filter((place) => groups[place].size > 0),
];

/** Documents by group and by their places from 0 to `width`, with rows and columns for those that have none too. */
export function countsOf({ groups, places }: Grouping, others: ArrayLike<number>, width: number): number[][] {
  const counts = groups.map(() => new Array<number>(width).fill(0));
  for (let document = 0; document < places.length; document++) counts[places[document]][others[document]]++;
  return counts;
}
