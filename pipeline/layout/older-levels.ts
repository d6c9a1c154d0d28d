// Older versions stored no levels, and worked them out as this file does. It must not change, or their runs would.
import type { Topic } from '../core/topic-tree.js';
import type { Branch } from './branches.js';
import { paintBranches } from './hues.js';
import { markLevels } from './levels.js';

const MIN_CHILDREN = 3;
const MAX_CHILDREN = 8;

/** Stored topics, with the levels and colours that they were shown in if they have none of their own. */
export function withLevels(stored: Topic[]): Topic[] {
  if (stored[0].shown) return stored;
  const topics = stored.map((topic) => ({ ...topic }));
  markLevels(topics, levelBelow);
  paintBranches(topics, MAX_CHILDREN);
  return topics;
}

/**
 * The topics to show directly under a branch. A binary tree is deep and stringy, so its inner topics are opened,
 * in the order they were split, until there are 3 to 8: about as many as makes the levels below as wide as this one.
 */
function levelBelow(top: Branch): Branch[] {
  if (top.children.length > MAX_CHILDREN) return top.children;
  // What a person put here stands beside the rest, and does not rearrange it.
  const others = top.children.filter(({ node }) => !node.pinned);
  if (others.length >= 2 && others.length < top.children.length) {
    const leaves = others.reduce((sum, { leaves }) => sum + leaves, 0);
    return [...levelBelow({ ...top, children: others, leaves }), ...top.children.filter(({ node }) => node.pinned)];
  }
  const levels = Math.max(1, Math.ceil(Math.log(top.leaves) / Math.log(MAX_CHILDREN) - 1e-9));
  const wanted = Math.max(MIN_CHILDREN, Math.min(MAX_CHILDREN, Math.ceil(top.leaves ** (1 / levels))));

  const tried = [withoutPairs(top.children)];
  for (let level = top.children; ;) {
    const next = nextToOpen(level, top.leaves);
    if (!next) break;
    tried.push(withoutPairs((level = opened(level, next))));
  }
  const pairs = (level: Branch[]) => level.filter(({ leaves }) => leaves === 2).length;
  const lopsided = (level: Branch[]) =>
    Math.max(0, ...level.map(({ leaves }) => leaves - Math.max(MAX_CHILDREN, top.leaves / 2)));
  const fault = (level: Branch[]) =>
    1e6 * Number(level.length < MIN_CHILDREN) +
    10 * pairs(level) +
    2 * lopsided(level) +
    Math.abs(level.length - wanted);
  return tried.reduce((best, level) => (fault(level) < fault(best) ? level : best));
}

const opened = (level: Branch[], branch: Branch) =>
  level.flatMap((other) => (other === branch ? other.children : other));

const canOpen = (level: Branch[], { node, children }: Branch) =>
  node.split !== null &&
  !node.named &&
  !node.pinned &&
  children.length > 0 &&
  level.length + children.length - 1 <= MAX_CHILDREN;

/** One that holds most of the leaves goes first, or the next level would be as deep as this one. */
function nextToOpen(level: Branch[], allLeaves: number): Branch | undefined {
  const openable = level.filter((branch) => canOpen(level, branch));
  return (
    openable.find(({ leaves }) => leaves > allLeaves / 2) ?? openable.sort((a, b) => a.node.split! - b.node.split!)[0]
  );
}

/** Two topics make a poor level of their own, so they join this one while there is room. */
function withoutPairs(level: Branch[]): Branch[] {
  return level.reduce(
    (wider, branch) => (branch.leaves === 2 && canOpen(wider, branch) ? opened(wider, branch) : wider),
    level,
  );
}
