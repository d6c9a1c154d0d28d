import type { TopicNode } from '../core/public-form.js';
import { asidesOf, isAside } from './asides.js';
import { branchesOf, descendants, type Branch } from './branches.js';
import { levelBelow } from './levels.js';

/** Hues that stay apart for as many branches as a level has. */
const HUES = [255, 58, 150, 15, 305, 198, 102, 345];
const GOLDEN_ANGLE = 137.5;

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
  const whole = branchesOf(nodes);
  const fitted = branchesOf(nodes, cut);
  const hues = huesOf(whole);
  const branches = descendants(fitted);
  const items = new Map<string, Item>(
    branches.map(({ node: { id, label, size, terms, junk } }) => [
      id,
      { id, label, size, terms, junk, hue: junk ? undefined : hues.get(id), children: [] },
    ]),
  );
  const itemOf = ({ node }: Branch) => items.get(node.id)!;
  const root = itemOf(fitted);
  root.size = corpus.documents;

  const presented = new Set([fitted]);
  const above = new Map<Branch, Item>();
  for (const branch of branches) {
    const item = itemOf(branch);
    item.parent = above.get(branch);
    for (const child of branch.children) above.set(child, presented.has(branch) ? item : item.parent!);
    if (!presented.has(branch) || branch.children.length === 0) continue;
    const level = levelBelow(branch);
    for (const below of level) presented.add(below);
    item.children = level.map(itemOf).sort((a, b) => Number(!!a.junk) - Number(!!b.junk) || b.size - a.size);
  }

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
  return { fitted, root, allLeaves: whole.leaves, find };
}

/** From the uncut tree, so that a branch keeps its colour at every cut. A topic above them takes its largest's. */
function huesOf(whole: Branch): Map<string, number> {
  const hues = new Map<string, number>();
  const tops = levelBelow(whole).toSorted((a, b) => b.node.size - a.node.size);
  tops.forEach((top, at) => {
    const hue = tops.length <= HUES.length ? HUES[at] : (HUES[0] + at * GOLDEN_ANGLE) % 360;
    for (const { node } of descendants(top)) hues.set(node.id, hue);
  });
  for (const { node, children } of descendants(whole).slice(1).reverse()) {
    if (!hues.has(node.id)) hues.set(node.id, hues.get(children[0].node.id)!);
  }
  return hues;
}

export const isTopic = ({ id }: Item): boolean => !isAside(id);

/** From the root down to the item, both included. */
export const pathTo = (item: Item): Item[] => (item.parent ? [...pathTo(item.parent), item] : [item]);
