// Floors for the default job on real text. Each lies a little below what three seeds give, and far above chance.
import { fileURLToPath } from 'node:url';
import { beforeAll, expect, test } from 'vitest';
import { builtFile } from '../../pipeline/core/built-file.js';
import { findTopics, readDocuments } from '../../pipeline/index.js';

const SAMPLE = fileURLToPath(builtFile('sample/state-of-the-union.jsonl.gz'));
const THEMES = [
  ['schools', 'teachers', 'students'],
  ['crime', 'police', 'drug'],
  ['terrorists', 'iraq', 'qaida'],
  ['military', 'defense'],
  ['energy', 'clean'],
];

let documents, fits;
beforeAll(async () => {
  ({ documents } = await readDocuments(SAMPLE, { label: 'president' }));
  fits = [];
  for (const seed of [1, 2, 3]) fits.push(await findTopics(documents, { k: 12, seed }));
});

const leavesOf = ({ nodes }) => nodes.filter(({ id }) => !nodes.some(({ parent }) => parent === id));

test('topics are coherent, distinct and of fair sizes, and follow the presidents', () => {
  for (const fit of fits) {
    const { nmi, npmi, diversity, balance, outliers } = fit.measure();
    expect(nmi).toBeGreaterThan(0.17);
    expect(npmi).toBeGreaterThan(0.2);
    expect(diversity).toBeGreaterThan(0.9);
    expect(balance).toBeGreaterThan(0.8);
    expect(outliers).toBeLessThan(0.01);
  }
});

test.each(THEMES)('every seed finds a topic about %s, and names it for that or for its leading term', (...words) => {
  for (const fit of fits) {
    const isAbout = ({ terms }) =>
      words.every((word) => terms.slice(0, 10).some((term) => term.toLowerCase() === word));
    const found = leavesOf(fit).filter(isAbout);
    expect(found).toHaveLength(1);
    expect(
      [...words, found[0].terms[0]].some((word) => found[0].label.toLowerCase().includes(word.replace(/s$/, ''))),
    ).toBe(true);
  }
});

test('the first split parts home affairs from foreign ones', () => {
  for (const fit of fits) {
    const halves = leavesOf(fit.cut(2)).map(({ terms }) => ['tax', 'peace'].filter((word) => terms.includes(word)));
    expect(halves.sort()).toEqual([['peace'], ['tax']]);
  }
});

test('without k, the tree is of a size that a person can read', async () => {
  const { length } = leavesOf(await findTopics(documents));
  expect(length).toBeGreaterThanOrEqual(8);
  expect(length).toBeLessThanOrEqual(40);
});
