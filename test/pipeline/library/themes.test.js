import { expect, test } from 'vitest';
import { findTopics } from '../../../pipeline/index.js';
import { themedCorpus } from '../../support/corpora.js';

const textsOf = (options) => themedCorpus(options).map(({ text }) => text);

test('themes leave the tree as it is, start with the own leaf, and follow a cut', async () => {
  const texts = [...textsOf(), 'Flour dough oven yeast, but comet orbit.', 'Flour dough oven comet', 'the of'];
  const [plain, found] = [await findTopics(texts, { k: 3 }), await findTopics(texts, { k: 3, themes: true })];
  expect(found.nodes).toEqual(plain.nodes);
  expect(found.assignments).toMatchObject(plain.assignments);
  expect(plain.assignments[0]).not.toHaveProperty('themes');

  const [baking, , astronomy] = found.assignments.map(({ topic }) => topic);
  expect(found.assignments.slice(-3).map(({ themes }) => themes)).toEqual([[baking, astronomy], [baking], []]);
  expect(found.cut(1).assignments.at(-3).themes).toEqual([found.nodes[0].id]);
});

test('a clause that shares only a minor word with a leaf gives no theme', async () => {
  const texts = [...textsOf(), 'comet orbit nebula planet Tuesday', 'Flour dough oven yeast. On Tuesday.'];
  const { assignments } = await findTopics(texts, { k: 3, themes: true, minDocuments: 1 });
  expect(assignments.at(-1).themes).toEqual([assignments[0].topic]);
});

test('a text without spaces has several themes', async () => {
  const themes = { food: ['米饭', '面条', '饺子', '味道'], travel: ['火车', '飞机', '机场', '行李'] };
  const texts = [...textsOf({ themes }).map((text) => text.replaceAll(' ', '')), '米饭面条饺子但是火车飞机。'];
  const { assignments } = await findTopics(texts, { k: 2, themes: true, maxShare: 1 });
  expect(assignments.at(-1).themes).toEqual([assignments[0].topic, assignments[1].topic]);
});
