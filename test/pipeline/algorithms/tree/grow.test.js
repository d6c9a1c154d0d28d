import { expect, test } from 'vitest';
import { range } from '../../../../pipeline/matrix/rows.js';
import { growTree, homesOf } from '../../../../pipeline/algorithms/tree/grow.js';

/** Grows 100 documents, cutting a group of n after `cutOf(n)` of them, with its size as its score. */
function grow(cutOf, rules) {
  const split = ({ documents }) => {
    const cut = cutOf(documents.length);
    return cut >= 1 ? [{ documents: documents.slice(0, cut) }, { documents: documents.slice(cut) }] : null;
  };
  const score = ({ documents }) => documents.length;
  return growTree({ documents: range(100) }, 0, { split, score, maxLeaves: Infinity, threshold: 0, ...rules });
}
const sizes = ({ nodes }) => nodes.map(({ group }) => group.documents.length);
const outliers = { beta: 9, trials: 3 };

test('the leaf with the best score is split next', () => {
  const grown = grow((n) => 0.4 * n, { maxLeaves: 4 });
  expect(sizes(grown)).toEqual([100, 40, 60, 24, 36, 16, 24]);
  expect(grown.nodes.slice(0, 3).map(({ split }) => split)).toEqual([0, 2, 1]);
  expect(grown.limit).toBe('leaves');
});

test('growth says whether the threshold or the lack of splits ended it', () => {
  expect(grow((n) => n / 2, { threshold: 25 })).toMatchObject({ leaves: 4, limit: 'threshold' });
  expect(grow((n) => n / 2)).toMatchObject({ leaves: 100, limit: 'indivisible' });
});

test('a tiny part with a poor score is set aside at the parent', () => {
  const grown = grow((n) => (n === 60 ? 2 : 0.4 * n), { maxLeaves: 2, outliers });
  expect(sizes(grown)).toEqual([100, 40, 58]);
  expect([...homesOf(grown).slice(39, 43)]).toEqual([1, 0, 0, 2]);
});

test('a tiny part with a good score is kept', () => {
  const score = ({ documents }) => (documents.length === 5 ? 1000 : documents.length);
  expect(sizes(grow((n) => (n === 60 ? 5 : 0.4 * n), { maxLeaves: 2, outliers, score }))).toEqual([100, 40, 60]);
});

test('a node that sheds outliers T times gets them back and stays a leaf', () => {
  const grown = grow((n) => (n === 100 ? 50 : 1), { outliers });
  expect(sizes(grown)).toEqual([100, 50, 50]);
  expect(grown.limit).toBe('indivisible');
});
