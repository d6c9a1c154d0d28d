import fc from 'fast-check';
import { expect, test } from 'vitest';
import { descendants } from '../../../pipeline/layout/branches.js';
import { pathTo, treeModel } from '../../../pipeline/layout/tree-model.js';

/** A binary tree in which each number picks the leaf to split next. */
function reportOf(picks) {
  const nodes = [{ id: 't0', parent: null, split: null }];
  const leaves = [nodes[0]];
  picks.forEach((pick, split) => {
    const [leaf] = leaves.splice(pick % leaves.length, 1);
    leaf.split = split;
    for (let side = 0; side < 2; side++)
      leaves.push(nodes[nodes.push({ id: `t${nodes.length}`, parent: leaf.id, split: null }) - 1]);
  });
  for (const node of nodes.toReversed()) {
    const below = nodes.filter(({ parent }) => parent === node.id).reduce((sum, { size }) => sum + size, 0);
    Object.assign(node, { label: node.id, terms: [], outliers: below ? 1 : 0, size: below + 1 });
  }
  return { nodes, corpus: { documents: nodes[0].size + 2, empty: 2 } };
}

const topicsUnder = ({ children }) => children.filter(({ id }) => id.startsWith('t'));

test('at every cut, each document is in one place, no level is wider than 8, and colours hold', () => {
  const holds = (picks, wanted) => {
    const report = reportOf(picks);
    const [whole, cut] = [treeModel(report), treeModel(report, wanted)];
    const items = descendants(cut.root);
    const ends = items.filter(({ children }) => children.length === 0);
    expect(ends.filter(({ id }) => id.startsWith('t'))).toHaveLength(Math.min(wanted, picks.length + 1));
    expect(ends.reduce((sum, { size }) => sum + size, 0)).toBe(report.corpus.documents);
    for (const item of items) {
      expect(topicsUnder(item).length).toBeLessThanOrEqual(8);
      expect(item.hue).toBe(whole.find(item.id).hue);
      for (const child of item.children) expect(child.parent).toBe(item);
    }
    for (const { id } of report.nodes) expect(cut.find(id)).toBeDefined();
  };
  fc.assert(
    fc.property(
      fc.array(fc.nat(), { minLength: 1, maxLength: 120, size: 'max' }),
      fc.integer({ min: 2, max: 130 }),
      holds,
    ),
    { seed: 1 },
  );
});

test('a level has at least 3 topics wherever there are 3 to show', () => {
  const holds = (picks) => {
    for (const item of descendants(treeModel(reportOf(picks)).root)) {
      const level = topicsUnder(item);
      if (level.length === 2) expect(level.flatMap(topicsUnder)).toEqual([]);
    }
  };
  fc.assert(fc.property(fc.array(fc.nat(), { minLength: 2, maxLength: 120, size: 'max' }), holds), { seed: 1 });
});

test('a string of 20 splits is shown in at most 3 levels', () => {
  const { root } = treeModel(reportOf(Array.from({ length: 20 }, (_, leaves) => leaves)));
  expect(Math.max(...descendants(root).map((item) => pathTo(item).length - 1))).toBeLessThanOrEqual(3);
});
