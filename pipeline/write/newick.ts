import { branchesOf, descendants, type Branch } from '../layout/branches.js';
import type { TopicNode } from '../core/public-form.js';
import { oneLine } from './shown-tree.js';

/** Every split, with each topic's id and size in an NHX comment, which plain Newick readers skip. */
export function newick(nodes: TopicNode[]): string {
  const root = branchesOf(nodes);
  const written = new Map<Branch, string>();
  for (const branch of descendants(root).reverse()) {
    const { id, label, size } = branch.node;
    const below = branch.children.length ? `(${branch.children.map((child) => written.get(child)).join(',')})` : '';
    written.set(branch, `${below}'${oneLine(label).replaceAll("'", "''")}'[&&NHX:id=${id}:documents=${size}]`);
  }
  return `${written.get(root)};\n`;
}
