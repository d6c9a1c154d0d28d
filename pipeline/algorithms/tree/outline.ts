import type { FitNode } from '../../core/method.js';
import type { Group, GrownTree } from './grow.js';
import type { Merge } from './merge.js';

/** A binary tree whose leaves are numbered from 0. */
export interface Outline {
  nodes: FitNode[];
  /** Each leaf's node. */
  leafNodes: number[];
}

/** An outline with every document in one of its leaves. */
export interface FilledOutline extends Outline {
  /** Each document's leaf. */
  leaves: Uint32Array;
}

/** A tree that was grown without outliers, as it stood when it had `count` leaves. */
export function snapshot(grown: GrownTree<Group>, count: number): FilledOutline {
  const leafNodes: number[] = [];
  const leaves = new Uint32Array(grown.nodes[0].group.documents.length);
  const nodes = grown.nodes.slice(0, 2 * count - 1).map(({ parent, split, score, group }, node) => {
    if (split !== undefined && split < count - 1) return { parent, split, score };
    for (const document of group.documents) leaves[document] = leafNodes.length;
    leafNodes.push(node);
    return { parent };
  });
  return { nodes, leafNodes, leaves };
}

/** The tree that merges down to one cluster describe: the last merge is the first split. */
export function outlineOf(merges: Merge[]): Outline {
  const nodes: FitNode[] = [{ parent: -1 }];
  const leafNodes = new Array<number>(merges.length + 1).fill(0);
  merges.toReversed().forEach(({ into, from, cost }, split) => {
    const parent = leafNodes[into];
    Object.assign(nodes[parent], { split, score: cost });
    for (const cluster of [into, from]) leafNodes[cluster] = nodes.push({ parent }) - 1;
  });
  return { nodes, leafNodes };
}
