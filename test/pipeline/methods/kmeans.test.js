import { describe, expect, test } from 'vitest';
import { nmi } from '../../../pipeline/evaluate/nmi.js';
import { kmeansOfRows } from '../../../pipeline/algorithms/kmeans/rows.js';
import { Dense } from '../../../pipeline/matrix/dense.js';
import { seededRandom } from '../../../pipeline/matrix/random.js';
import { withPool } from '../../../pipeline/matrix/kernel-pool.js';
import { kmeansFlat } from '../../../pipeline/methods/kmeans-flat.js';
import { kmeansHier } from '../../../pipeline/methods/kmeans-hier.js';
import { resolveOptions } from '../../../pipeline/core/options.js';
import { dot, drawCorpus, forRandomMatrices, matrixOfWords, sum, sumOfRows, toDense } from '../matrix/generate.js';

const fit = (method, matrix, { k, seed = 0, threads = 1, progress = () => {}, ...options }) =>
  method.fit({ matrix, k, seed, threads, progress }, resolveOptions(method.name, method.options, options));

const centreOf = (rows) => sumOfRows(rows, rows[0].length).map((total) => total / rows.length);
const cosine = (a, b) => dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b));
const distances = {
  cosine: (a, b) => 1 - cosine(a, b),
  euclidean: (a, b) => sum(a.map((value, at) => (value - b[at]) ** 2)),
};

function objectiveOf(rows, homes, distance) {
  const clusters = [...new Set(homes)].map((home) => rows.filter((_, row) => homes[row] === home));
  const centres = clusters.map(centreOf);
  return sum(clusters.flatMap((members, at) => members.map((row) => distances[distance](row, centres[at]))));
}

const noisy = drawCorpus({ groups: 8, each: 100, vocabulary: 60, length: 14, noise: 0.6 });
const large = drawCorpus({ groups: 10, each: 600, vocabulary: 200, length: 25, noise: 0.7 });

describe.each(['cosine', 'euclidean'])('kmeans-flat by %s distance', (distance) => {
  test('the objective never rises, and ends at that of the result', () => {
    const { objective, homes } = fit(kmeansFlat, noisy.matrix, { k: 8, distance });
    objective.slice(1).forEach((value, sweep) => expect(value).toBeLessThanOrEqual(objective[sweep] + 1e-9));
    expect(objective.at(-1)).toBeLessThan(objective[0] - 1);
    expect(objective.at(-1)).toBeCloseTo(objectiveOf(toDense(noisy.matrix), homes, distance), 4);
  });

  test('no single move improves the result', () => {
    const check = (matrix, random) => {
      const rows = toDense(matrix);
      const { homes, nodes } = fit(kmeansFlat, matrix, {
        k: Math.min(rows.length, 2 + Math.floor(4 * random())),
        distance,
      });
      const moved = rows.flatMap((_, row) =>
        nodes.slice(1).map((_, leaf) => objectiveOf(rows, homes.with(row, leaf + 1), distance)),
      );
      expect(Math.min(...moved)).toBeGreaterThan(objectiveOf(rows, homes, distance) - 1e-6);
    };
    forRandomMatrices(check, { runs: 25, maxDocuments: 40, maxTerms: 20 });
  });

  test('more starts reach a lower objective', () => {
    const end = (starts) =>
      sum([0, 1, 2].map((seed) => fit(kmeansFlat, noisy.matrix, { k: 12, distance, starts, seed }).objective.at(-1)));
    expect(end(8)).toBeLessThan(end(1));
  });

  test('k as large as the corpus, or nearly, leaves no topic empty', () => {
    const { matrix } = drawCorpus({ groups: 3, vocabulary: 30 });
    for (const k of [59, 60]) expect(new Set(fit(kmeansFlat, matrix, { k, distance }).homes).size).toBe(k);
  });
});

describe.each([
  ['kmeans-flat', kmeansFlat, {}],
  ['kmeans-flat, Euclidean', kmeansFlat, { distance: 'euclidean' }],
  ['kmeans-hier', kmeansHier, { ncw: false }],
])('%s', (_, method, options) => {
  test('finds planted groups', () => {
    const { matrix, classes } = drawCorpus({ groups: 3 });
    for (let seed = 0; seed < 10; seed++)
      expect(nmi(classes, fit(method, matrix, { ...options, k: 3, seed }).homes)).toBe(1);
  });

  test("a topic is its documents' centre, and a weight is the cosine to it", () => {
    const rows = toDense(noisy.matrix);
    const { nodes, homes, weights } = fit(method, noisy.matrix, { ...options, k: 4 });
    const centre = centreOf(rows.filter((_, row) => homes[row] === homes[0]));
    const { terms } = nodes[homes[0]];
    const near = (value) => expect.closeTo(value, 6);
    expect(terms.weights).toEqual(
      centre
        .toSorted((a, b) => b - a)
        .slice(0, 30)
        .map(near),
    );
    expect(terms.weights).toEqual(terms.indices.map((term) => near(centre[term])));
    expect(weights[0]).toEqual(near(cosine(rows[0], centre)));
  });

  test('keeps identical documents together, and says why there are fewer topics', () => {
    for (const kinds of [1, 2]) {
      const matrix = matrixOfWords(Array.from({ length: 20 }, (_, at) => ['sea', 'mast', 'mast', `kind${at % kinds}`]));
      const { homes, weights, warnings } = fit(method, matrix, { ...options, k: 5 });
      expect(new Set(homes).size).toBe(kinds);
      expect(homes).toEqual(homes.map((_, at) => homes[at % kinds]));
      expect(weights.every(Number.isFinite)).toBe(true);
      expect(warnings).toHaveLength(1);
    }
  });

  test('gives the same result on any number of threads, with progress that only rises', () => {
    const shares = [];
    const alone = fit(method, large.matrix, { ...options, k: 10, progress: (share) => shares.push(share) });
    expect(fit(method, large.matrix, { ...options, k: 10, threads: 3 })).toEqual(alone);
    expect(shares.length).toBeGreaterThan(30);
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(shares.at(-1)).toBeLessThanOrEqual(1);
  });
});

describe('kmeansOfRows', () => {
  const cluster = (rows, k) =>
    withPool(1, 1, (pool) => [
      ...kmeansOfRows(new Dense(pool, rows.length, rows[0].length, (row, at) => rows[row][at]), k, 1),
    ]);

  test('groups rows by direction, whatever their length or sign', () => {
    const random = seededRandom(1);
    const directions = [
      [1, 0, 0],
      [-1, 0, 0],
      [0, 1, 1],
      [0, 1, -1],
    ];
    const classes = Array.from({ length: 200 }, (_, row) => row % 4);
    const rows = classes.map((group, row) =>
      directions[group].map((value) => (value + 0.2 * random()) * 10 ** -(row % 41)),
    );
    expect(nmi(classes, cluster(rows, 4))).toBe(1);
  });

  test('puts rows of zeros in cluster 0, and makes no more clusters than there are directions', () => {
    const clusters = cluster(
      [
        [0, 0],
        [1, 0],
        [3, 0],
        [0, 2],
      ],
      4,
    );
    expect(clusters).toEqual([0, clusters[1], clusters[1], 1 - clusters[1]]);
    expect(cluster([[0], [0]], 2)).toEqual([0, 0]);
  });
});

test('with the normalised cut, kmeans-flat clusters the weighted rows, from documents drawn at random', () => {
  const rows = toDense(noisy.matrix);
  const total = sumOfRows(rows, rows[0].length);
  const degrees = rows.map((row) => dot(row, total));
  const weighted = rows.map((row, at) => row.map((value) => value / Math.sqrt(degrees[at])));
  const [drawn, spread] = ['random', 'k-means++'].map((start) =>
    fit(kmeansFlat, noisy.matrix, { ...kmeansFlat.paper.options, k: 8, start }),
  );
  expect(drawn.objective.at(-1)).toBeCloseTo(objectiveOf(weighted, drawn.homes, 'euclidean'), 5);
  expect(drawn.objective[0]).not.toBe(spread.objective[0]);
});
