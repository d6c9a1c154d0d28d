import type { TopicNode } from '../core/public-form.js';
import { counted, withCommas } from '../core/wording.js';
import { asidesOf, isAside } from './asides.js';
import { branchesOf, descendants, type Branch } from './branches.js';

/** Anything that can be selected: a topic, or the place for outliers, non-answers or empty documents. */
export interface Item {
  id: string;
  label: string;
  size: number;
  terms: string[];
  /** Absent for the root, for junk and for what is not a topic. */
  hue?: number;
  junk?: boolean;
  /** As presented: a few levels of a few topics each. */
  parent?: Item;
  children: Item[];
}

export interface TreeModel {
  /** The tree as fitted, at this cut. */
  fitted: Branch;
  /** The root as presented. Its last children are the outliers, non-answers and empty documents, if there are any. */
  root: Item;
  /** The number of leaves with no cut. */
  allLeaves: number;
  /** The item for an id; for a topic that the cut has closed, the topic that now holds it. */
  find(id: string | null | undefined): Item | undefined;
}

interface TreeInput {
  nodes: TopicNode[];
  corpus: { documents: number; empty: number; nonAnswers?: number };
}

export function treeModel({ nodes, corpus }: TreeInput, cut?: number): TreeModel {
  const fitted = branchesOf(nodes, cut);
  const branches = descendants(fitted);
  const items = new Map<string, Item>(
    branches.map(({ node: { id, label, size, terms, junk, hue } }) => [
      id,
      { id, label, size, terms, junk, hue, children: [] },
    ]),
  );
  const itemOf = ({ node }: Branch) => items.get(node.id)!;
  const root = itemOf(fitted);
  root.size = corpus.documents;

  const above = new Map<Branch, Item>();
  for (const branch of branches) {
    const item = itemOf(branch);
    const isShown = branch === fitted || branch.node.shownUnder !== null || branch.children.length === 0;
    item.parent = above.get(branch);
    if (isShown) item.parent?.children.push(item);
    for (const child of branch.children) above.set(child, isShown ? item : item.parent!);
  }
  for (const { children } of items.values())
    children.sort((a, b) => Number(!!a.junk) - Number(!!b.junk) || b.size - a.size);

  const outliers = branches.reduce((sum, { node, children }) => sum + (children.length ? node.outliers : 0), 0);
  for (const aside of asidesOf({ outliers, empty: corpus.empty, nonAnswers: corpus.nonAnswers ?? 0 })) {
    items.set(aside.id, { ...aside, terms: [], parent: root, children: [] });
    root.children.push(items.get(aside.id)!);
  }

  const parents = new Map<string, TopicNode['parent']>(nodes.map(({ id, parent }) => [id, parent]));
  const find = (id: string | null | undefined) => {
    while (id && !items.has(id)) id = parents.get(id);
    return id ? items.get(id) : undefined;
  };
  return { fitted, root, allLeaves: branchesOf(nodes).leaves, find };
}

/** Such as "2,861 in topics, 139 with no answer". Undefined if every document is in a topic. */
export function whereDocumentsAre(root: Item, topics = 'topics'): string | undefined {
  const asides = root.children.filter((item) => !isTopic(item));
  if (asides.length === 0) return undefined;
  const placed = asides.reduce((rest, { size }) => rest - size, root.size);
  const others = asides.map(({ id, size }) =>
    id === 'outliers'
      ? counted(size, 'outlier')
      : `${withCommas(size)} ${id === 'no-answer' ? 'with no answer' : 'empty'}`,
  );
  return [`${withCommas(placed)} in ${topics}`, ...others].join(', ');
}

export const isTopic = ({ id }: Item): boolean => !isAside(id);

/** From the root down to the item, both included. */
export const pathTo = (item: Item): Item[] => (item.parent ? [...pathTo(item.parent), item] : [item]);
