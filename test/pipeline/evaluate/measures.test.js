import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { describeFit } from '../../../pipeline/fit/describe-fit.js';
import { levelsOf } from '../../../pipeline/evaluate/classes.js';
import { npmiCoherence, umassCoherence } from '../../../pipeline/evaluate/coherence.js';
import { contingency } from '../../../pipeline/evaluate/contingency.js';
import { bestMatching } from '../../../pipeline/evaluate/matching.js';
import { measureTree } from '../../../pipeline/evaluate/measures.js';
import { scoreTree } from '../../../pipeline/evaluate/scores.js';
import { range } from '../../../pipeline/matrix/rows.js';
import { tfIdf } from '../../../pipeline/vectors/tf-idf.js';
import { matrixOf } from '../../support/terms.js';
import { matrixOfWords, sum } from '../matrix/generate.js';

const near = (value) => expect.closeTo(value, 9);
const repeat = (value, times) => Array(times).fill(value);

const documents = [
  ...['orbit moon rocket', 'orbit moon', 'orbit rocket dose', 'moon mast', 'dose orbit', 'dose moon rocket', 'dose'],
  ...['mast keel sail', 'mast keel', 'mast sail moon', 'keel sail orbit', ''],
].map((text) => text.match(/\w+/g) ?? []);
const corpus = { counts: matrixOfWords(documents), words: [...new Set(documents.flat())] };
const topTerms = [
  ['orbit', 'moon', 'rocket', 'dose'],
  ['mast', 'keel', 'sail', 'moon'],
];
const classes = [
  ...repeat('sci/space', 4),
  ...repeat('sci/med', 3),
  ...repeat('rec/boats', 3),
  ...repeat('rec/food', 2),
];

/** A flat tree. A home of 0 is an outlier, and −1 an empty document. */
function treeOf(homes) {
  const leaves = [...new Set(homes)]
    .filter((id) => id > 0)
    .map((id) => {
      const size = homes.filter((home) => home === id).length;
      return { id, parent: 0, size, terms: topTerms[(id - 1) % 2], coherence: -id };
    });
  const nearest = Int32Array.from(homes, (home) => home || 1);
  return { topics: [{ id: 0, parent: null }, ...leaves], homes: Int32Array.from(homes), nearest };
}

const tree = treeOf([1, 1, 1, 2, 1, 1, 0, 2, 2, 2, 2, -1]);

// bench/peers/reference-measures.py prints these values.
describe('as scikit-learn and gensim', () => {
  test('against classes, with outliers and empty documents as one cluster', () => {
    expect(measureTree(tree, corpus, classes)).toMatchObject({
      nmi: near(0.4744739097625583),
      nmiByLevel: [near(0.4160389884843175), near(0.4744739097625583)],
      accuracy: near(0.5833333333333334),
      ari: near(0.2226148409893993),
      purity: near(0.5833333333333334),
    });
  });

  test('with more clusters than classes', () => {
    expect(measureTree(treeOf([1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 5, 6]), corpus, classes)).toMatchObject({
      nmi: near(0.6975391420278718),
      nmiByLevel: [near(0.4644316084472673), near(0.6975391420278718)],
      accuracy: near(0.5833333333333334),
      ari: near(0.30404217926186294),
      purity: near(0.8333333333333334),
    });
  });

  test('UMass and NPMI coherence', () => {
    const lists = topTerms.map((terms) => terms.map((word) => corpus.words.indexOf(word)));
    const npmi = [0.13081365048914634, 0.06915480112279512];
    expect(umassCoherence(corpus.counts, lists)).toEqual([-2.959593226938118, -2.367123614131617].map(near));
    expect(npmiCoherence(corpus.counts, lists)).toEqual(npmi.map(near));
    expect(measureTree(tree, corpus).npmi).toEqual(near(sum(npmi) / 2));
  });
});

test('NMI and coherence are those of scoreTree, and blank classes do not count', () => {
  const some = classes.map((name, document) => (document < 7 ? ' ' : name));
  expect(measureTree(tree, corpus, some)).toMatchObject({ ...scoreTree(tree, some), accuracy: 4 / 5 });
});

test('without classes there are still diversity, balance and the share of outliers', () => {
  const unscored = { nmi: null, nmiByLevel: [], accuracy: null, ari: null, purity: null };
  expect(measureTree(tree, corpus)).toMatchObject({
    ...unscored,
    leaves: 2,
    diversity: 7 / 8,
    balance: 1,
    outliers: 1 / 12,
  });
  expect(measureTree(tree, corpus, repeat('', 12))).toMatchObject(unscored);
  const { balance } = measureTree(treeOf([...repeat(1, 9), ...repeat(2, 3)]), corpus);
  expect(balance).toEqual(near(-0.75 * Math.log2(0.75) - 0.25 * Math.log2(0.25)));
});

test('classes have levels only if they are paths', () => {
  expect(levelsOf(['a/x/1', 'a / x / 2', 'a/y', 'b'])).toEqual([
    [0, 0, 0, 1],
    [0, 0, 1, 2],
    [0, 1, 2, 3],
  ]);
  expect(levelsOf(['yes', 'no', 'N/A', 'N/K'])).toEqual([]);
  expect(levelsOf(['billing/refunds', 'login/password'])).toEqual([]);
  expect(levelsOf(['1/2/2020', '1/3/2020', '2/3/2020'])).toEqual([]);
  expect(levelsOf(['https://a.example/x', 'https://a.example/y'])).toEqual([]);
});

test('one class against clusters of 499 and 1, or of 500, stays within range', () => {
  const measure = (homes) => measureTree(treeOf(homes), corpus, repeat('all', 500));
  expect(measure([...repeat(1, 499), 2])).toMatchObject({ nmi: 0, ari: 0, purity: 1, accuracy: 0.998 });
  expect(measure(repeat(1, 500))).toMatchObject({ nmi: null, ari: 1, accuracy: 1, balance: 1 });
});

describe('from a fit', async () => {
  const texts = [
    ...repeat('mast keel harbour anchor', 10),
    ...repeat('flour dough oven', 10),
    ...repeat('oven yeast crust', 10),
  ];
  const truth = texts.map((text) => text.slice(0, 4));
  const terms = await matrixOf(texts);
  const describeHomes = (homeOf, weight = 1) => {
    const fit = {
      nodes: [{ parent: -1 }, { parent: 0 }, { parent: 0 }],
      homes: new Int32Array(30).map((_, at) => homeOf(at)),
      weights: new Float32Array(30).fill(weight),
    };
    return describeFit(fit, range(30), { tfIdf: tfIdf(terms.counts) }, { terms, texts }).tree;
  };

  test('a leaf with four live terms is scored on those four', () => {
    const described = describeHomes((document) => (document < 10 ? 1 : 2));
    const leaf = described.topics[described.homes[0]];
    expect(leaf.terms.toSorted()).toEqual(['anchor', 'harbour', 'keel', 'mast']);
    expect(leaf.coherence).toEqual(near(6 * Math.log(11 / 10)));
    expect(measureTree(described, terms).npmi).toSatisfy(Number.isFinite);
  });

  test('the same partition and terms score the same, however a method numbers and weighs them', () => {
    const first = describeHomes((document) => (document < 15 ? 1 : 2));
    const second = describeHomes((document) => (document < 15 ? 2 : 1), 0.3);
    expect(measureTree(second, terms, truth)).toEqual(measureTree(first, terms, truth));
  });
});

test('a contingency table lists groups in ascending order', () => {
  expect(contingency([10, -1, 2, 10], [5, 5, 0, 5])).toEqual({
    rows: [-1, 2, 10],
    columns: [0, 5],
    table: [
      [0, 1],
      [1, 0],
      [0, 2],
    ],
  });
});

test('the best matching of any rectangle is as good as trying every one', () => {
  const most = ([row, ...rest], taken = []) =>
    row
      ? Math.max(
          most(rest, taken),
          ...row.map((gain, at) => (taken.includes(at) ? 0 : gain + most(rest, [...taken, at]))),
        )
      : 0;
  const tables = fc
    .integer({ min: 0, max: 5 })
    .chain((width) => fc.array(fc.array(fc.nat(6), { minLength: width, maxLength: width }), { maxLength: 5 }));
  const property = fc.property(tables, (table) => {
    const matches = bestMatching(table);
    const columns = matches.filter((column) => column >= 0);
    expect(columns).toHaveLength(Math.min(table.length, table[0]?.length ?? 0));
    expect(new Set(columns).size).toBe(columns.length);
    expect(sum(matches.map((column, row) => table[row][column] ?? 0))).toBe(most(table));
  });
  fc.assert(property, { seed: 1 });
});

test('a class for each of thousands of documents is matched', () => {
  const homes = Array.from({ length: 10_000 }, (_, document) => 1 + (document % 20));
  expect(measureTree(treeOf(homes), corpus, [...homes.keys()].map(String)).accuracy).toBe(20 / 10_000);
});
