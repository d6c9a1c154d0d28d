import type { TopicNode } from '../core/public-form.js';

/** A topic linked to its children, as they stand at some cut. */
export interface Branch {
  node: TopicNode;
  children: Branch[];
  leaves: number;
}

/** The fitted tree, with the latest splits undone until at most `most` leaves remain. */
export function branchesOf(nodes: TopicNode[], most = Infinity): Branch {
  const branches = new Map<string, Branch>(nodes.map((node) => [node.id, { node, children: [], leaves: 0 }]));
  for (const branch of branches.values()) branches.get(branch.node.parent ?? '')?.children.push(branch);

  const all = [...branches.values()];
  let leaves = all.filter(({ children }) => children.length === 0).length;
  for (const branch of all.filter(({ node }) => node.split !== null).sort((a, b) => b.node.split! - a.node.split!)) {
    if (leaves <= most) break;
    leaves -= branch.children.length - 1;
    branch.children = [];
  }
  for (const branch of all.toReversed())
    branch.leaves = branch.children.reduce((sum, child) => sum + child.leaves, 0) || 1;
  return all[0];
}

/** A branch and all below it, parents first. */
export function descendants<T extends { children: T[] }>(top: T): T[] {
  const found: T[] = [];
  for (const stack = [top]; stack.length > 0;) {
    const next = stack.pop()!;
    found.push(next);
    stack.push(...next.children.toReversed());
  }
  return found;
}
