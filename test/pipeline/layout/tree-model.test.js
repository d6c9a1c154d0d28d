import fc from 'fast-check';
import { expect, test } from 'vitest';
import { nodesOf } from '../../../pipeline/core/public-form.js';
import { descendants } from '../../../pipeline/layout/branches.js';
import { chooseLevels } from '../../../pipeline/layout/levels.js';
import { withLevels } from '../../../pipeline/layout/older-levels.js';
import { pathTo, treeModel, whereDocumentsAre } from '../../../pipeline/layout/tree-model.js';

/** A binary tree in which each number picks the leaf to split next. */
function topicsOf(picks, scores = []) {
  const topics = [{ id: 0, parent: null }];
  const leaves = [topics[0]];
  picks.forEach((pick, split) => {
    const [leaf] = leaves.splice(pick % leaves.length, 1);
    Object.assign(leaf, { split, score: scores[split] });
    for (let side = 0; side < 2; side++) leaves.push(topics[topics.push({ id: topics.length, parent: leaf.id }) - 1]);
  });
  for (const topic of topics.toReversed()) {
    const below = topics.filter(({ parent }) => parent === topic.id).reduce((sum, { size }) => sum + size, 0);
    Object.assign(topic, { label: `t${topic.id}`, terms: [], size: below + 1 });
  }
  return topics;
}

const reportOn = (topics) => ({ nodes: nodesOf({ topics }), corpus: { documents: topics[0].size + 2, empty: 2 } });

function reportOf(picks, scores) {
  const topics = topicsOf(picks, scores);
  chooseLevels(topics);
  return reportOn(topics);
}

const topicsUnder = ({ children }) => children.filter(({ id }) => id.startsWith('t'));

test('at every cut, each document is in one place, no level is wider than 12, and colours hold', () => {
  const holds = (picks, wanted) => {
    const report = reportOf(picks);
    const [whole, cut] = [treeModel(report), treeModel(report, wanted)];
    const items = descendants(cut.root);
    const ends = items.filter(({ children }) => children.length === 0);
    expect(ends.filter(({ id }) => id.startsWith('t'))).toHaveLength(Math.min(wanted, picks.length + 1));
    expect(ends.reduce((sum, { size }) => sum + size, 0)).toBe(report.corpus.documents);
    for (const item of items) {
      expect(topicsUnder(item).length).toBeLessThanOrEqual(12);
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

const EVEN = Array(15).fill(0);

test('the top level ends where the splits stop standing out, and its branches differ in colour', () => {
  for (const costly of [4, 6]) {
    const scores = EVEN.map((_, split) => (split < costly ? 20 : 10) - split / 10);
    const tops = topicsUnder(treeModel(reportOf(EVEN, scores)).root);
    expect(new Set(tops.map(({ hue }) => hue)).size).toBe(costly + 1);
    expect(tops).toHaveLength(costly + 1);
  }
});

test('a tree that was stored without levels has those that it was shown in', () => {
  const { root } = treeModel(reportOn(withLevels(topicsOf(EVEN))));
  const tops = topicsUnder(root).map(({ id, hue, children }) => `${id} ${hue} ${children.length}`);
  expect(tops).toEqual(['t3 255 4', 't4 58 4', 't5 150 4', 't6 15 4']);
  expect(whereDocumentsAre(root)).toBe('16 in topics, 15 outliers, 2 empty');
});
