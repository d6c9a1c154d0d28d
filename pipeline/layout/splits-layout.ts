import type { Branch } from './branches.js';

export const ROW = 28;
export const MARGIN = 18;
const STEP = 30;

/** Each topic gets a row of its own, a split between its two sides, so nothing can overlap. */
export function placeBranches(root: Branch, parentsFirst: Branch[]): Map<Branch, { x: number; y: number }> {
  const rows = new Map<Branch, number>();
  for (const branch of parentsFirst.toReversed())
    rows.set(
      branch,
      branch.children.reduce((sum, child) => sum + rows.get(child)!, 1),
    );

  const corners = new Map([[root, { row: 0, depth: 0 }]]);
  const spots = new Map<Branch, { x: number; y: number }>();
  for (const branch of parentsFirst) {
    const { row, depth } = corners.get(branch)!;
    const own = row + (branch.children.length === 2 ? rows.get(branch.children[0])! : 0);
    spots.set(branch, { x: MARGIN + depth * STEP, y: MARGIN + own * ROW });
    let next = row;
    for (const child of branch.children) {
      if (next === own) next++;
      corners.set(child, { row: next, depth: depth + 1 });
      next += rows.get(child)!;
    }
  }
  return spots;
}

export const SPLITS_LEGEND =
  'A circle gives the order of a split. Its score is what the method gained by it: higher is a clearer division.';
