import { expect, test } from 'vitest';
import { rowOf, selectVectors } from '../../../../pipeline/core/meaning.js';
import { resolveFitConfig } from '../../../../pipeline/fit/fit-config.js';
import { prepareCorpus } from '../../../../pipeline/fit/prepare-corpus.js';
import { runMethod } from '../../../../pipeline/fit/run-method.js';
import { seededRandom } from '../../../../pipeline/matrix/random.js';
import { range } from '../../../../pipeline/matrix/rows.js';
import { dotOf } from '../../../../pipeline/matrix/vectors.js';
import { Centroid } from '../../../../pipeline/vectors/centroid.js';
import { Matcher, sumMeaning } from '../../../../pipeline/vectors/leaf-matcher.js';
import { sumLeaves } from '../../../../pipeline/vectors/leaf-model.js';
import { learnMeaning, project } from '../../../../pipeline/vectors/learn-meaning.js';
import { similarDocuments } from '../../../../pipeline/vectors/similar.js';
import { splitDocuments } from '../../../../pipeline/vectors/split.js';
import { plantedVectors } from '../../../support/planted-vectors.js';

const DOCUMENTS = 480;
const byDocument = (choose, length = DOCUMENTS) => Array.from({ length }, (_, document) => choose(document));
const theme = (document) => document % 4;

/** Each document draws three of the eight terms of its group; one of group −1 has none. */
function countsOf(groups) {
  const random = seededRandom(5);
  const rows = groups.map((group) =>
    group < 0 ? [] : [...new Set([0, 1, 2].map(() => 8 * group + Math.floor(8 * random())))],
  );
  const starts = [0];
  for (const row of rows) starts.push(starts.at(-1) + row.length);
  const indices = Uint32Array.from(rows.flat());
  const terms = 8 * (Math.max(0, ...groups) + 1);
  return {
    documents: groups.length,
    terms,
    starts: Uint32Array.from(starts),
    indices,
    values: new Float32Array(indices.length).fill(1),
  };
}

function corpusOf(termGroups, meanings, encoded = range(meanings.length)) {
  const [counts, all] = [countsOf(termGroups), plantedVectors(meanings)];
  const unencoded = range(meanings.length).filter((document) => !encoded.includes(document));
  const learnt = learnMeaning({ embeddings: selectVectors(all, encoded), encoded, unencoded, counts }, 1);
  return { ...learnt, all, ...prepareCorpus(counts, learnt.meaning) };
}

const fitOf = async ({ methodInput }, config, threads = 1) =>
  (await runMethod(methodInput, resolveFitConfig(config), { threads, progress() {} })).fit;

/** The groups that the documents fall in, numbered as they first appear. */
const pattern = (groups) => Array.from(groups, (group) => [...new Set(groups)].indexOf(group));

test.each([{}, { k: 4 }, { k: 4, options: { refine: false } }, { k: 4, method: 'kmeans-flat' }])(
  'documents with no terms in common are grouped by meaning, with %j',
  async (config) => {
    const corpus = corpusOf(
      byDocument((at) => (at < 8 ? -1 : at % 60)),
      byDocument(theme),
    );
    expect(pattern((await fitOf(corpus, config)).homes)).toEqual(byDocument(theme));
  },
);

test('terms part what the vectors cannot', async () => {
  const corpus = corpusOf(
    byDocument(theme),
    byDocument((at) => at % 2),
  );
  expect(pattern((await fitOf(corpus, { k: 4 })).homes)).toEqual(byDocument(theme));
});

test('terms that only tell languages apart do not decide', async () => {
  const corpus = corpusOf(
    byDocument((at) => (at >> 2) % 4),
    byDocument(theme),
  );
  expect(pattern((await fitOf(corpus, { k: 4 })).homes)).toEqual(byDocument(theme));
});

test('the number of threads changes nothing', async () => {
  const corpus = corpusOf(
    byDocument((at) => at % 9, 4000),
    byDocument((at) => at % 7, 4000),
  );
  expect(await fitOf(corpus, { k: 11 }, 3)).toEqual(await fitOf(corpus, { k: 11 }));
});

test.each([2, 3, 7])('%i documents, alike or not, get a tree', async (documents) => {
  for (const groups of [byDocument(() => -1, documents), byDocument(theme, documents)]) {
    const corpus = corpusOf(groups, byDocument(theme, documents));
    for (const k of [undefined, documents]) expect((await fitOf(corpus, { k })).homes).toHaveLength(documents);
  }
});

test('vectors that were not encoded are predicted from the terms, and then weigh less', () => {
  const [groups, encoded] = [byDocument(theme), range(120)];
  const { meaning } = corpusOf(groups, groups, encoded);
  const cosine = (a, b) => dotOf(rowOf(meaning, a), rowOf(meaning, b));
  expect(Math.min(cosine(400, 0), cosine(401, 1))).toBeGreaterThan(0.6);
  expect(cosine(400, 1)).toBeLessThan(0.1);
  expect(meaning.weight).toBeLessThan(corpusOf(groups, groups).meaning.weight);
});

test('a text with no terms has its place, its neighbours, its side of a split and its leaf', () => {
  const { vectors, meaning, space, all } = corpusOf(
    byDocument((at) => (at < 4 ? -1 : at % 7)),
    byDocument(theme),
  );
  expect(project(space, selectVectors(all, [2])).values).toEqual(rowOf(meaning, 2));
  expect(similarDocuments(vectors, 2, 5).map(({ position }) => theme(position))).toEqual([2, 2, 2, 2, 2]);
  const [even, odd] = [2, 3].map((own) => byDocument(Number).filter((document) => theme(document) === own));
  expect(new Centroid(vectors, even).cosine(2)).toBeGreaterThan(new Centroid(vectors, odd).cosine(2) + 0.3);
  const sides = splitDocuments(vectors, [...even, ...odd], 1).map((side) => [...side]);
  expect(sides.sort((a, b) => a[0] - b[0])).toEqual([even, odd]);
  const matcher = new Matcher(
    sumLeaves(vectors.tfIdf, byDocument(theme), 4),
    sumMeaning(meaning, byDocument(theme), 4),
  );
  expect([matcher.match(vectors, 3).leaf, matcher.matchLeftOut(vectors, 1, 1).leaf]).toEqual([3, 1]);
  expect(matcher.matchLeftOut(vectors, 1, 1).cosine).toBeLessThan(matcher.match(vectors, 1).cosine);
});
