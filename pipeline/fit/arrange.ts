import type { Fit, FitNode } from '../core/method.js';
import type { Topic } from '../core/topic-tree.js';
import { counted } from '../core/wording.js';
import { chooseLevels } from '../layout/levels.js';

export interface ArrangedNode extends Omit<FitNode, 'parent' | 'terms'> {
  /** The method's own terms. */
  own: FitNode['terms'];
  id: number;
  parent: number | null;
  size: number;
}

/**
 * Puts a fit's nodes in reading order (depth first, larger children first), numbers them so, and drops those
 * without documents. `ids` gives each of the fit's nodes its new number.
 */
export function arrange({ nodes, homes }: Fit): { arranged: ArrangedNode[]; ids: Int32Array } {
  const sizes = new Uint32Array(nodes.length);
  for (const home of homes) sizes[home]++;
  const children = nodes.map((): number[] => []);
  for (let node = nodes.length - 1; node > 0; node--) {
    sizes[nodes[node].parent] += sizes[node];
    if (sizes[node] > 0) children[nodes[node].parent].push(node);
  }

  const arranged: ArrangedNode[] = [];
  const ids = new Int32Array(nodes.length);
  const stack = [0];
  for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
    const { parent, terms, split, score } = nodes[node];
    ids[node] = arranged.length;
    const branching = children[node].length > 0 && { split, score };
    arranged.push({
      id: ids[node],
      parent: node === 0 ? null : ids[parent],
      size: sizes[node],
      own: terms,
      ...branching,
    });
    for (const child of children[node].sort((a, b) => sizes[a] - sizes[b] || b - a)) stack.push(child);
  }
  return { arranged, ids };
}

/** The nodes as topics with their levels, and as yet without names or terms. */
export function bareTopics(arranged: ArrangedNode[]): Topic[] {
  const topics = arranged.map(({ id, parent, size, split, score }): Topic => {
    return { id, parent, size, split, score, label: '', terms: [], termWeights: [], coherence: 0 };
  });
  chooseLevels(topics);
  return topics;
}

/** The method's own warnings, and one for the nodes that did not become topics. */
export function warningsOfFit({ nodes, warnings = [] }: Fit, topics: Topic[]): string[] {
  const dropped = nodes.length - topics.length;
  return [...warnings, ...(dropped > 0 ? [`Dropped ${counted(dropped, 'topic')} that had no documents.`] : [])];
}
