// The whole of Kuang and Park's Algorithm 3, against a slow version on dense matrices.
import { Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { mndcgScore, rankTerms } from '../../../pipeline/algorithms/tree/mndcg.js';
import { deriveSeed, seededRandom } from '../../../pipeline/matrix/random.js';
import { nmfHier, r2NmfHier } from '../../../pipeline/methods/r2-nmf-hier.js';
import { plain } from '../../support/dense.js';
import { fitWithPreset } from '../../support/fit-with-preset.js';
import { drawCorpus, matrixOfWords } from '../matrix/generate.js';

const { documents: texts } = drawCorpus({ groups: 4, each: 14, vocabulary: 8, length: 10, noise: 0.3 });
const strays = new Array(3).fill(['wool', 'yarn', 'purl', texts[0][0]]);
const matrix = matrixOfWords([...texts, ...strays]);
const X = plain(matrix);

/** For each row of A, the non-negative weights on B's two columns that come nearest to it. */
function solve(A, B) {
  const [[a, b], [, c]] = B.transpose().mmul(B).to2DArray();
  return new Matrix(
    A.mmul(B)
      .to2DArray()
      .map(([p, q]) => {
        const free = [c * p - b * q, a * q - b * p].map((value) => value / (a * c - b * b));
        return Math.min(...free) >= 0 ? free : (p * p) / a >= (q * q) / c ? [p / a, 0] : [0, q / c];
      }),
  );
}

function split(data, documents, seed) {
  if (documents.length <= 3) return null;
  const A = data.subMatrixRow(documents);
  const random = seededRandom(seed);
  let W = new Matrix(A.sum('column').map((total) => (total > 0 ? [random(), random()] : [0, 0])));
  for (let iteration = 0; iteration < 150; iteration++) W = solve(A.transpose(), solve(A, W));
  W.divRowVector([0, 1].map((side) => W.getColumnVector(side).norm()));
  const H = solve(A, W);
  const sides = [0, 1].map((side) => ({
    documents: documents.filter((_, row) => Number(H.get(row, 0) < H.get(row, 1)) === side),
    terms: rankTerms(new Array(W.rows).keys(), (term) => W.get(term, side)),
  }));
  return sides.every(({ documents }) => documents.length > 0) ? sides : null;
}

/** The leaves' documents. */
function literalTree({ k, seed, beta, ncw = true, trials = 3, score = 'programs' }) {
  const degrees = X.mmul(X.transpose()).sum('row');
  const data = ncw ? X.clone().divColumnVector(degrees.map(Math.sqrt)) : X;
  const tried = (node, seed) => {
    const parts = split(data, node.documents, seed);
    const rate = () => mndcgScore(X.columns, node.terms, parts[0].terms, parts[1].terms, score === 'printed');
    return { ...node, parts, score: !parts ? -Infinity : node.terms ? rate() : Infinity };
  };
  const withoutOutliers = (whole, seed, weakest) => {
    if (trials === 0) return tried(whole, seed);
    for (let trial = 0, { documents } = whole; trial < trials; trial++) {
      const node = tried({ ...whole, documents }, deriveSeed(seed, 2 + 2 * trial));
      if (!node.parts) return node;
      const [small, large] = node.parts.toSorted((a, b) => a.documents.length - b.documents.length);
      if (large.documents.length < beta * small.documents.length) return node;
      if (tried(small, deriveSeed(seed, 3 + 2 * trial)).score >= weakest) return node;
      documents = large.documents;
    }
    return { ...whole, score: -Infinity };
  };
  const leaves = [{ ...tried({ documents: [...degrees.keys()] }, seed), seed }];
  while (leaves.length < k) {
    const scores = leaves.map(({ score }) => score);
    const place = scores.indexOf(Math.max(...scores));
    const weakest = Math.min(...scores.filter((score) => score > 0));
    const children = leaves[place].parts.map((part, side) => {
      const seed = deriveSeed(leaves[place].seed, side);
      return { ...withoutOutliers(part, seed, weakest), seed };
    });
    leaves.splice(place, 1, ...children);
  }
  return leaves.map(({ documents }) => documents.join()).sort();
}

function leavesOf({ nodes, homes }) {
  const leaves = [...nodes.keys()].filter((node) => nodes[node].split === undefined);
  return leaves.map((leaf) => [...homes.keys()].filter((document) => homes[document] === leaf).join()).sort();
}

const base = { k: 6, seed: 1, beta: 3 };
const whole = literalTree(base);

test.each([r2NmfHier, nmfHier])('$name grows the tree of the algorithm', (method) => {
  expect(leavesOf(fitWithPreset(method, matrix, { ...base, tolerance: 1e-9 }))).toEqual(whole);
});

test.each([
  ['the normalised cut', { ncw: false }],
  ['the outlier trials', { trials: 0 }],
  ['the programs’ score', { preset: 'paper', score: 'printed' }],
])('without %s it grows another tree, and the right one', (_, options) => {
  const expected = literalTree({ ...base, ...options });
  expect(expected).not.toEqual(whole);
  expect(leavesOf(fitWithPreset(r2NmfHier, matrix, { ...base, ...options, tolerance: 1e-9 }))).toEqual(expected);
});
