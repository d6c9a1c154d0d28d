import { expect, test } from 'vitest';
import { smallCorpus, THEMES } from '../../support/corpora.js';
import { matrixOf, termsOf } from '../../support/terms.js';

const texts = smallCorpus().map(({ text }) => text);
const wordsOf = async (...given) => Object.keys(await termsOf(...given)).sort();
const THEME_WORDS = Object.values(THEMES).flat().sort();
const SIGNATURE = 'Acme Holdings customer care\nThis message is confidential and meant for the addressee.';
const signed = texts.map((text, at) => (at % 4 ? text : `${text}\n${SIGNATURE}`));

test('a signature is left out, and the user is told', async () => {
  expect(await wordsOf(signed)).toEqual(THEME_WORDS);
  expect((await matrixOf(signed)).warnings).toEqual([expect.stringMatching(/Acme Holdings.*--keep-boilerplate/)]);
});

test('an option keeps boilerplate', async () => {
  expect(await termsOf(signed, { keepBoilerplate: true })).toMatchObject({ acme: 15, confidential: 15 });
});

test('a closing sentence goes though its year varies', async () => {
  const closed = texts.map((text, at) => `${text}. Printed in ${1960 + at} for the Acme society.`);
  expect(await wordsOf(closed)).toEqual(THEME_WORDS);
});

test('copyright notices go though year and publisher vary', async () => {
  const signed = ['Acme B.V.', 'Borealis Ltd. All rights reserved.', 'The Authors'];
  expect(await wordsOf(texts.map((text, at) => `${text}. © ${1990 + at} ${signed[at % 3]}`))).toEqual(THEME_WORDS);
});

test('a document that is only boilerplate keeps it', async () => {
  expect(await termsOf([...signed, SIGNATURE], { minDocuments: 1 })).toMatchObject({ acme: 1, confidential: 1 });
});

test('duplicates are not boilerplate, even under different titles', async () => {
  const story =
    'The council approved the northern bypass on Monday.\nResidents fear the noise of lorries at night. Work starts in spring and will last until the bridge is finished.';
  expect(await termsOf([...texts, ...Array(40).fill(story)])).toMatchObject({ bypass: 40, lorries: 40 });
  const retitled = THEME_WORDS.map((word) => `${word}\n${story}`);
  expect(await termsOf([...texts, ...retitled])).toMatchObject({ bypass: 18, lorries: 18 });
});

test('a common answer in a survey is not boilerplate', async () => {
  const answer = 'The price is far too high.';
  const answers = [...texts.map((text, at) => (at % 3 ? `${text}\n${answer}` : text)), ...Array(15).fill(answer)];
  expect(await termsOf(answers)).toMatchObject({ price: 55 });
});

test('a title that many documents share is not boilerplate', async () => {
  const titled = texts.map((text, at) => (at % 3 ? text : `Problem with my sourdough starter\n${text}`));
  expect(await termsOf(titled)).toMatchObject({ sourdough: 20 });
});
