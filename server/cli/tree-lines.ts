import type { TopicNode } from '../../pipeline/core/public-form.js';
import { counted, withCommas } from '../../pipeline/core/wording.js';
import { branchesOf } from '../../pipeline/layout/branches.js';
import { treeModel, whereDocumentsAre, type Item } from '../../pipeline/layout/tree-model.js';
import type { RunReport } from '../schemas/runs.js';

const LEAF_TERMS = 6;
const ABOUT_NON_ANSWERS = 'in no topic; --keep-non-answers analyses them';

/** The levels and counts that the page shows. */
export function levelLines(report: RunReport): string[] {
  const { root } = treeModel(report);
  const nodes = new Map(report.nodes.map((node) => [node.id, node]));
  const countOf = (item: Item) => {
    const where = item === root && whereDocumentsAre(root);
    if (where) return `${withCommas(root.size)}: ${where}`;
    const outliers = item.children.reduce((rest, { size }) => rest - size, item.size);
    return withOutliers(item.size, item.children.length > 0 ? outliers : 0);
  };
  return indented(root, (item) => {
    const node = nodes.get(item.id);
    if (node) return topicLine(node, countOf(item), item.children.length === 0);
    return `${item.label} (${withCommas(item.size)})${item.id === 'no-answer' ? `  ${ABOUT_NON_ANSWERS}` : ''}`;
  });
}

/** Every split. */
export function splitLines({ nodes, corpus }: RunReport): string[] {
  const lines = indented(branchesOf(nodes), ({ node, children }) =>
    topicLine(node, withOutliers(node.size, node.outliers), children.length === 0),
  );
  return corpus.nonAnswers ? [...lines, `No answer (${withCommas(corpus.nonAnswers)})  ${ABOUT_NON_ANSWERS}`] : lines;
}

const withOutliers = (size: number, outliers: number) =>
  withCommas(size) + (outliers ? `, ${counted(outliers, 'outlier')}` : '');

function topicLine({ id, label, terms, mixed }: TopicNode, count: string, isLeaf: boolean): string {
  const inLabel = label.toLowerCase().split(/[\s,]+/);
  const others = isLeaf ? terms.filter((term) => !inLabel.includes(term.toLowerCase())).slice(0, LEAF_TERMS) : [];
  return `${id} ${label} (${count})${mixed ? ' [mixed]' : ''}  ${others.join(' ')}`.trimEnd();
}

function indented<T extends { children: T[] }>(root: T, lineOf: (topic: T) => string): string[] {
  const lines: string[] = [];
  for (const stack = [{ topic: root, lead: '', indent: '' }]; stack.length > 0;) {
    const { topic, lead, indent } = stack.pop()!;
    lines.push(lead + lineOf(topic));
    topic.children.toReversed().forEach((child, fromLast) => {
      const [branch, below] = fromLast === 0 ? ['└─ ', '   '] : ['├─ ', '│  '];
      stack.push({ topic: child, lead: indent + branch, indent: indent + below });
    });
  }
  return lines;
}
