import { describe, expect, test } from 'vitest';
import { nmi } from '../../../pipeline/evaluate/nmi.js';
import { r2NmfHier } from '../../../pipeline/methods/r2-nmf-hier.js';
import { tree } from '../../../pipeline/methods/tree.js';
import { leafScores, sumLeaves, weighLeaves } from '../../../pipeline/vectors/leaf-model.js';
import { fitWith } from '../../support/fit.js';
import { drawCorpus, forRandomMatrices, matrixOfWords, repeated } from '../matrix/generate.js';

const fitter = (method, defaults) => (matrix, given) => fitWith(method, matrix, { ...defaults, ...given });

const leavesOf = ({ nodes }) => [...nodes.keys()].filter((node) => nodes[node].split === undefined);
const outliersOf = ({ nodes, homes }) =>
  [...homes.keys()].filter((document) => nodes[homes[document]].split !== undefined);
const seeds = [...new Array(12).keys()];

/** Each document's node once the tree is cut to k leaves. */
function cut({ nodes, homes }, k) {
  const targets = [];
  nodes.forEach(({ parent }, node) => targets.push(parent < 0 || nodes[parent].split < k - 1 ? node : targets[parent]));
  return homes.map((home) => targets[home]);
}

function expectProperTree(fit) {
  const { nodes, homes, weights } = fit;
  const splits = nodes.flatMap(({ split }) => split ?? []);
  expect(splits.toSorted((a, b) => a - b)).toEqual([...splits.keys()]);
  nodes.forEach(({ parent, split }, node) => {
    expect(parent).toBeLessThan(node);
    expect(nodes.filter((child) => child.parent === node)).toHaveLength(split === undefined ? 0 : 2);
    if (split === undefined) expect(homes).toContain(node);
    else if (node > 0) expect(split).toBeGreaterThan(nodes[parent].split);
  });
  expect(weights.every((weight) => weight >= 0 && weight < Infinity)).toBe(true);
  expect(fit.stopped).toMatch(/^Stopped at/);
}

const noisy = drawCorpus({ groups: 8, each: 150, vocabulary: 60, length: 14, noise: 0.6 });
const large = drawCorpus({ groups: 10, each: 1200, vocabulary: 200, length: 25, noise: 0.7 });

describe.each([
  ['tree', fitter(tree)],
  ['tree, unrefined', fitter(tree, { refine: false })],
  ['r2-nmf-hier', fitter(r2NmfHier)],
])('%s', (name, fit) => {
  test('gives a proper tree for any matrix and k, and warns when it falls short', () => {
    forRandomMatrices((matrix, random) => {
      const k = random() < 0.3 ? matrix.documents : 2 + Math.floor(random() * (matrix.documents - 1));
      const result = fit(matrix, { k });
      expectProperTree(result);
      expect(leavesOf(result).length).toBeLessThanOrEqual(k);
      expect(result.warnings).toHaveLength(leavesOf(result).length < k ? 1 : 0);
      expectProperTree(fit(matrix));
    });
  });

  test('leaves identical documents in one leaf, and says why', () => {
    const result = fit(matrixOfWords(new Array(30).fill(['tide', 'keel'])), { k: 3 });
    expectProperTree(result);
    expect(result.nodes).toHaveLength(1);
    expect(result.warnings).toEqual([expect.stringMatching(/only 1 of the 3 topics asked for: \w/)]);
  });

  test('sorts documents of one term each', () => {
    const { matrix, classes } = drawCorpus({ groups: 5, vocabulary: 1, length: 1 });
    expect(nmi(fit(matrix, { k: 5 }).homes, classes)).toBeCloseTo(1, 9);
  });

  test('gives the same result on one, two and three threads, and another for another seed', () => {
    const matrix = name.startsWith('tree') ? repeated(large.matrix) : large.matrix;
    const [one, ...others] = [1, 2, 3].map((threads) => fit(matrix, { k: 10, threads }));
    for (const other of others) expect(JSON.stringify(other) === JSON.stringify(one)).toBe(true);
    expect(fit(matrix, { k: 10, seed: 1 }).homes.join() === one.homes.join()).toBe(false);
  });

  test('reports rising progress, and stops when that throws', () => {
    const fractions = [];
    fit(noisy.matrix, { k: 8, progress: (fraction) => fractions.push(fraction) });
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(fractions.at(-1)).toBe(1);
    expect(() => fit(noisy.matrix, { k: 8, progress: () => expect.unreachable('cancelled') })).toThrow(/cancelled/);
  });
});

describe('tree', () => {
  const fit = fitter(tree);

  test.each([5, 12, 30])('finds three groups by itself, and four when asked, at %i words a document', (length) => {
    for (const seed of seeds) {
      const [three, four] = [3, 4].map((groups) => drawCorpus({ groups, length, seed }));
      expect(nmi(fit(three.matrix, { seed }).homes, three.classes)).toBeCloseTo(1, 9);
      expect(nmi(fit(four.matrix, { k: 4, seed }).homes, four.classes)).toBeCloseTo(1, 9);
    }
  });

  test('sets aside three documents on knitting, and no others', () => {
    const knitting = ['wool yarn purl', 'wool needle stitch', 'yarn needle purl'].map((text) => text.split(' '));
    const matrix = matrixOfWords([...drawCorpus({ groups: 3 }).documents, ...knitting]);
    for (const seed of seeds) expect(outliersOf(fit(matrix, { k: 3, seed }))).toEqual([60, 61, 62]);
  });

  test('gives every document a leaf of its own when asked', () => {
    const { matrix } = drawCorpus({ groups: 3, vocabulary: 40 });
    expect(new Set(fit(matrix, { k: 60 }).homes).size).toBe(60);
  });

  test('is better for refinement, and sets few documents aside', () => {
    const [refined, plain] = [true, false].map((refine) => fit(noisy.matrix, { k: 8, refine }));
    expect(nmi(refined.homes, noisy.classes)).toBeGreaterThan(nmi(plain.homes, noisy.classes) + 0.05);
    expect(outliersOf(refined).length).toBeLessThan(0.02 * noisy.classes.length);
  });

  test('puts related leaves under one branch', () => {
    const { documents, classes } = drawCorpus({ groups: 6 });
    const families = classes.map((group) => group % 2);
    const matrix = matrixOfWords(documents.map((words, document) => [...words, `family ${families[document]}`]));
    const result = fit(matrix, { k: 6 });
    expect(nmi(result.homes, classes)).toBeCloseTo(1, 9);
    expect(nmi(cut(result, 2), families)).toBeCloseTo(1, 9);
  });

  test('assigns documents as the model of its leaves does', () => {
    const { homes, nodes } = fit(noisy.matrix, { k: 12 });
    const leafOf = homes.map((home) => home || -1);
    const model = weighLeaves(sumLeaves(noisy.matrix, leafOf, nodes.length));
    const differing = [...leafOf].filter((leaf, document) => {
      const scores = leafScores(model, noisy.matrix, document);
      return leaf >= 0 && scores[leaf] < Math.max(...scores);
    });
    expect(differing.length).toBeLessThan(0.01 * homes.length);
  });

  test('weighs a typical document above a marginal one', () => {
    const texts = ['mast keel', 'mast keel', 'mast keel', 'mast tide', 'oven dough', 'oven dough'];
    const { weights } = fit(matrixOfWords(texts.map((text) => text.split(' '))), { k: 2 });
    expect(weights[0]).toBeGreaterThan(weights[3]);
  });
});

describe('r2-nmf-hier', () => {
  const fit = fitter(r2NmfHier);

  test('holds the tree for every smaller k', () => {
    const whole = fit(noisy.matrix, { k: 8 });
    expect(leavesOf(whole)).toHaveLength(8);
    for (const k of [2, 3, 5]) expect(cut(whole, k)).toEqual(fit(noisy.matrix, { k }).homes);
  });

  test("takes each node's terms from W", () => {
    const { matrix } = drawCorpus({ groups: 2 });
    const { nodes, homes } = fit(matrix, { k: 2 });
    const topTerms = [...nodes[homes[0]].terms.indices];
    expect(topTerms).toHaveLength(6);
    expect(topTerms).toEqual(expect.arrayContaining([...matrix.indices.slice(0, matrix.starts[1])]));
  });

  test('stops at a threshold, and says so', () => {
    const scores = fit(noisy.matrix, { k: 12 }).nodes.flatMap(({ score }) => score ?? []);
    const threshold = Math.min(...scores);
    const result = fit(noisy.matrix, { threshold });
    expect(leavesOf(result).length).toBeLessThan(12);
    expect(result.stopped).toMatch(/threshold/);
  });
});
