import { nodesOf } from '../core/public-form.js';
import { topicName, type Topic } from '../core/topic-tree.js';
import { branchesOf, descendants, type Branch } from './branches.js';
import { paintBranches } from './hues.js';

const MIN_CHILDREN = 3;
const MAX_CHILDREN = 12;
/** A tree of this few leaves is read at a glance, and needs no branches. */
const FEW_LEAVES = 8;
/** Merging starts to cost where a split scores this many times the median one. */
const COSTLY = 4 / 3;

/** Marks the topics of a new tree that people will see, and colours them. It is done once, and stored. */
export function chooseLevels(topics: Topic[]): void {
  markLevels(topics, levelBelow);
  paintBranches(topics);
}

/** Marks the root as shown, then each level that `levelOf` finds below a shown topic. */
export function markLevels(topics: Topic[], levelOf: (branch: Branch) => Branch[]): void {
  const shown = new Set<string>();
  for (const stack = [branchesOf(nodesOf({ topics }))]; stack.length > 0;) {
    const branch = stack.pop()!;
    shown.add(branch.node.id);
    if (branch.children.length > 0) stack.push(...levelOf(branch).filter(({ children }) => children.length > 0));
  }
  for (const topic of topics) if (shown.has(topicName(topic.id))) topic.shown = true;
}

/** A binary tree is deep and stringy, so its inner topics are opened, in the order of their splits. */
function levelBelow(top: Branch): Branch[] {
  const isRoot = top.node.parent === null;
  const wanted = top.leaves <= (isRoot ? FEW_LEAVES : MAX_CHILDREN) ? top.leaves : widthOf(top);
  let level = top.children;
  const openWhile = (isDue: (branch: Branch) => boolean) => {
    const canOpen = ({ node, children }: Branch) =>
      node.split !== null && level.length + children.length - 1 <= MAX_CHILDREN;
    for (;;) {
      const [next] = level.filter((branch) => canOpen(branch) && isDue(branch)).sort(bySplit);
      if (!next) return;
      level = level.flatMap((branch) => (branch === next ? branch.children : branch));
    }
  };
  openWhile(() => level.length < wanted);
  // One that holds most of the leaves would only put the same problem a level lower.
  openWhile(({ leaves }) => leaves > Math.max(MAX_CHILDREN, top.leaves / 2));
  // Two topics may be a subject of their own, but are too few for a third level.
  if (!isRoot) openWhile(({ leaves }) => leaves === 2);
  return level;
}

const bySplit = (a: Branch, b: Branch) => a.node.split! - b.node.split!;

/** As many branches as the costly splits make, but no fewer than would leave the next level wider than this one. */
function widthOf(top: Branch): number {
  const scores = descendants(top).flatMap(({ node }) => node.score ?? []);
  const median = scores.toSorted((a, b) => a - b)[scores.length >> 1];
  const costly = scores.filter((score) => score > COSTLY * median).length;
  return Math.max(MIN_CHILDREN, Math.round(Math.sqrt(top.leaves)), costly + 1);
}
