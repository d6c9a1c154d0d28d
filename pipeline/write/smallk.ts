import { InputError } from '../core/errors.js';
import { branchesOf, descendants, type Branch } from '../layout/branches.js';
import type { TopicNode } from '../core/public-form.js';
import { counted } from '../core/wording.js';
import type { NamedContent } from './content.js';
import { xmlText } from './xml.js';

const NONE = -1;
/** As many as hierclust writes by default. */
const TERMS = 5;

/**
 * The two files of smallk's hierclust, and a list of the topic that each of its nodes stands for.
 * `leaves` holds each document's leaf, or null, and is read several times.
 */
export function smallkFiles(nodes: TopicNode[], leaves: Iterable<string | null>): NamedContent[] {
  const root = withoutLoneLevels(branchesOf(nodes));
  const numbered = inOrderOfSplits(root);
  const numbers = new Map(numbered.map(({ node }, number) => [node.id, number]));
  const numberOf = (id: string | null | undefined) => numbers.get(id ?? '') ?? NONE;

  let assigned = 0;
  for (const leaf of leaves) if (numberOf(leaf) !== NONE) assigned++;
  function* assignments() {
    let [document, outliers] = [0, 0];
    for (const leaf of leaves) yield `${document++ ? ',' : ''}${numberOf(leaf)}`;
    yield '\n\n';
    document = 0;
    for (const leaf of leaves) {
      if (numberOf(leaf) === NONE) yield `${outliers++ ? ',' : ''}${document}`;
      document++;
    }
    if (outliers > 0) yield '\n';
  }
  const nodeXml = ({ node, children: [left, right] }: Branch, number: number) =>
    [
      `    <node id="${number}">`,
      `        <parent_id>${numberOf(node.parent)}</parent_id>`,
      `        <left_child>${number % 2 === 0}</left_child>`,
      `        <left_child_id>${numberOf(left?.node.id)}</left_child_id>`,
      `        <right_child_id>${numberOf(right?.node.id)}</right_child_id>`,
      `        <doc_count>${node.size}</doc_count>`,
      '        <top_terms>',
      ...node.terms.slice(0, TERMS).map((term) => `            <term name="${xmlText(term)}"/>`),
      '        </top_terms>',
      '    </node>\n',
    ].join('\n');
  const opening = `<?xml version="1.0"?>\n<DataSet id="${assigned}">\n`;
  return [
    [`tree_${root.leaves}.xml`, [opening, ...numbered.map(nodeXml), '</DataSet>\n']],
    [`assignments_${root.leaves}.csv`, assignments()],
    ['topics.txt', numbered.map(({ node }) => `${node.id}\n`)],
  ];
}

/** An edit may leave a branch above a single topic, which takes its place unless a person made the branch. */
function withoutLoneLevels(root: Branch): Branch {
  const isLone = ({ node, children }: Branch) => children.length === 1 && !node.named && !node.pinned;
  for (const branch of descendants(root).reverse()) {
    branch.children = branch.children.map((child) => (isLone(child) ? child.children[0] : child));
    for (const child of branch.children) child.node = { ...child.node, parent: branch.node.id };
  }
  return root;
}

/** smallk leaves the root out, and gives each split the next two numbers. */
function inOrderOfSplits(root: Branch): Branch[] {
  const rank = ({ node }: Branch) => node.split ?? Number.MAX_SAFE_INTEGER;
  const below = descendants(root).filter((branch) => branch !== root && branch.children.length > 0);
  const splits = [root, ...below.sort((a, b) => rank(a) - rank(b))];
  const odd = splits.find(({ children }) => children.length !== 2);
  if (!odd) return splits.flatMap(({ children }) => children);
  throw new InputError(
    `smallk's files hold only trees that split in two, and "${odd.node.label}" (${odd.node.id}) has ` +
      `${odd.children.length ? counted(odd.children.length, 'topic') : 'no topic'} directly under it. Newick and JSON hold any tree.`,
  );
}
