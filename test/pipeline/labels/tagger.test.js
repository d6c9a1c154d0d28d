import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { builtFile } from '../../../pipeline/core/built-file.js';
import { readWordList } from '../../../pipeline/labels/tagger-words.js';
import { loadTagger } from '../../../pipeline/labels/tagger.js';

const require = createRequire(import.meta.url);
const model = require('wink-eng-lite-web-model');

test("the tagger gives the words, tags and lemmas that it would with the model's own loader", () => {
  const sample = gunzipSync(readFileSync(builtFile('sample/state-of-the-union.jsonl.gz'))).toString();
  const texts = [
    ...sample.split('\n', 200).map((line) => JSON.parse(line).text),
    'She can\'t say "colour" \\ or naïve Zorblaxes 😀, e.g. at 5pm.',
    'The constructor has a __proto__, a length and a toString.\n\nZorblaxes weren’t zorbling.',
  ];
  const readAll = ({ readDoc, its }) =>
    texts.map((text) => [its.value, its.pos, its.lemma].map((what) => readDoc(text).tokens().out(what).join(' ')));
  expect(readAll(loadTagger())).toEqual(readAll(require('wink-nlp')(model, ['pos'])));
});

test('every word of the model is found in its place', () => {
  const { list, hash } = model.core().features.lexeme;
  const { words } = readWordList(Buffer.from(JSON.stringify(list)), 1);
  expect(words.list.length).toBe(list.length);
  expect(list.filter((word, place) => words.hash[word] !== hash[word] || words.list[place] !== word)).toEqual([]);
  expect(words.hash.zorblax).toBeUndefined();
});
