import { expect, test } from 'vitest';
import { range, selectRows, shareMatrix } from '../../../../pipeline/matrix/rows.js';
import { KernelPool } from '../../../../pipeline/matrix/kernel-pool.js';
import { runSync } from '../../../../pipeline/core/steps.js';
import { mergeClusters, numbersAfter } from '../../../../pipeline/algorithms/tree/merge.js';
import { Partition } from '../../../../pipeline/algorithms/tree/partition.js';
import { passesOn } from '../../../../pipeline/algorithms/tree/passes.js';
import { dot, forRandomMatrices, matrixOfRows, sum, sumOfRows, toDense } from '../../matrix/generate.js';

const pool = new KernelPool(1);
const partitionOf = (matrix, leaves, count) =>
  new Partition(pool, selectRows(pool, shareMatrix(pool, matrix), range(matrix.documents), 100), leaves, count);
const sweepOf = (partition, how) => runSync(partition.sweep(passesOn(pool), how));

function randomPartition(matrix, random) {
  const count = 1 + Math.floor(random() * Math.min(40, matrix.documents / 2));
  const leaves = range(matrix.documents).map((document) => (document < count ? document : random() * count));
  return { count, partition: partitionOf(matrix, leaves, count) };
}

function slowScores(dense, leaves, count, document, leaveOut) {
  return Array.from({ length: count }, (_, leaf) => {
    const members = dense.filter((_, other) => leaves[other] === leaf && !(leaveOut && other === document));
    const sums = sumOfRows(members, dense[0].length);
    return dot(dense[document], sums.map(Math.sqrt)) / Math.cbrt(sum(sums.map((value) => value ** 1.5))) || 0;
  });
}

test.each([true, false])(
  'a cold sweep (leaveOut: %s) sends documents to their best leaves and empties none',
  (leaveOut) => {
    const check = (matrix, random) => {
      const { count, partition } = randomPartition(matrix, random);
      const dense = toDense(matrix);
      for (let sweep = 0; sweep < 2; sweep++) {
        const before = partition.leaves.slice();
        const moved = sweepOf(partition, { leaveOut, temperature: 0, seed: 0 });
        const after = partition.leaves;
        after.forEach((leaf, document) => {
          const isLastOfLeaf =
            leaf === before[document] && after.filter((l, d) => l === leaf && before[d] === leaf).length === 1;
          const scores = slowScores(dense, before, count, document, leaveOut);
          if (!isLastOfLeaf) expect(scores[leaf]).toBeCloseTo(Math.max(...scores), 4);
        });
        expect(moved).toBe(after.filter((leaf, document) => leaf !== before[document]).length);
        expect(new Set(after).size).toBe(count);
      }
    };
    forRandomMatrices(check, { maxDocuments: 90, maxTerms: 300, runs: 15 });
  },
);

/** Each document's best score in a sweep that moves none. */
function bestScoresOf(partition, how) {
  let scores;
  const chooseLeaves = (documents, rule, state) => {
    passesOn(pool).chooseLeaves(documents, rule, state);
    scores = [...state.bestScores];
    state.choices.set(state.leaves);
  };
  runSync(partition.sweep({ chooseLeaves }, { temperature: 0, seed: 0, ...how }));
  return scores;
}

function expectCoarseScoresClose(partition) {
  for (const leaveOut of [true, false]) {
    const exact = bestScoresOf(partition, { leaveOut });
    expect(bestScoresOf(partition, { leaveOut, coarse: true })).toEqual(exact.map((score) => expect.closeTo(score, 2)));
  }
}

test('a coarse table gives nearly the same scores, whatever its width', () => {
  const check = (matrix, random) => expectCoarseScoresClose(randomPartition(matrix, random).partition);
  forRandomMatrices(check, { maxDocuments: 90, maxTerms: 300, runs: 30 });
});

test.each([1, 15, 65_535])('a coarse table does not overflow on rows that all have the same %d terms', (terms) => {
  const matrix = {
    documents: 4,
    terms,
    starts: range(5).map((row) => row * terms),
    indices: range(4 * terms).map((entry) => entry % terms),
    values: new Float32Array(4 * terms).fill(terms ** -0.5),
  };
  const partition = partitionOf(matrix, Uint32Array.of(0, 0, 1, 1), 2);
  const [[exact], [coarse]] = [false, true].map((coarse) => bestScoresOf(partition, { leaveOut: false, coarse }));
  expect(coarse / exact).toBeCloseTo(1, 1);
});

test('a warm sweep draws leaves with odds that fall with the gap to the best', () => {
  // Each leaf has a term of its own, and 4,000 documents in the third are torn between the first two.
  const pure = (term, count) => new Array(count).fill([[term, 1]]);
  const torn = [1, 0.9].map((weight, term) => [term, weight]);
  const matrix = matrixOfRows([...pure(0, 10), ...pure(1, 10), ...pure(2, 40_000), ...new Array(4000).fill(torn)], 3);
  const leaves = range(matrix.documents).map((row) => Math.min(2, Math.floor(row / 10)));
  const scores = slowScores(toDense(matrix), leaves, 3, matrix.documents - 1, true);
  const partition = partitionOf(matrix, leaves, 3);
  sweepOf(partition, { leaveOut: true, temperature: 0.4, seed: 5 });
  const heat = 0.4 * (scores[0] - sum(scores) / 3);
  expect(partition.sizes[1] / partition.sizes[0]).toBeCloseTo((1 - (scores[0] - scores[1]) / (16 * heat)) ** 16, 1);
});

test.each([0.5, 0.75])('profile products are those of the means to the power %d, times the sizes', (power) => {
  const check = (matrix, random) => {
    const { count, partition } = randomPartition(matrix, random);
    const dense = toDense(matrix);
    const profiles = Array.from({ length: count }, (_, leaf) => {
      const members = dense.filter((_, document) => partition.leaves[document] === leaf);
      return sumOfRows(members, matrix.terms).map((total) => members.length * (total / members.length) ** power);
    });
    const expected = profiles.map((a) => profiles.map((b) => expect.closeTo(Math.sqrt(dot(a, b)), 4)));
    expect(partition.profileProducts(power).map((row) => [...row].map(Math.sqrt))).toEqual(expected);
  };
  forRandomMatrices(check, { maxDocuments: 90, maxTerms: 300, runs: 15 });
});

test('every merge is the cheapest one left', () => {
  const costOf = (a, b) => {
    const [x, y, both] = [a, b, sumOfRows([a, b], a.length)].map((vector) => Math.hypot(...vector));
    return (x + y - both) / ((x * y) / (x + y)) ** 0.5;
  };
  const check = (matrix) => {
    const vectors = toDense(matrix);
    const products = vectors.map((a) => Float64Array.from(vectors, (b) => dot(a, b)));
    const merges = mergeClusters(products, 2);
    const live = new Map(vectors.entries());
    for (const { into, from } of merges) {
      const costs = [...live.values()].flatMap((a, index, all) => all.slice(index + 1).map((b) => costOf(a, b)));
      expect(costOf(live.get(into), live.get(from))).toBeCloseTo(Math.min(...costs), 9);
      live.set(into, sumOfRows([live.get(into), live.get(from)], matrix.terms)).delete(from);
    }
    const numbers = numbersAfter(vectors.length, merges);
    const sums = [0, 1].map((number) =>
      sumOfRows(
        vectors.filter((_, row) => numbers[row] === number),
        matrix.terms,
      ),
    );
    expect(sums).toEqual([...live.values()].map((vector) => vector.map((value) => expect.closeTo(value, 9))));
  };
  forRandomMatrices(check, { maxDocuments: 20 });
});

test('a handicap gives a close call to the smaller leaf', () => {
  // Document 0 is a little nearer to the nine of leaf 1 than to the two of leaf 2.
  const rows = [{ 0: 0.72, 1: 0.69 }, { 2: 1 }, ...Array(9).fill({ 0: 1 }), { 1: 1 }, { 1: 1 }];
  const matrix = {
    documents: rows.length,
    terms: 3,
    starts: Uint32Array.from({ length: rows.length + 1 }, (_, row) => (row ? row + 1 : 0)),
    indices: Uint32Array.from(rows.flatMap(Object.keys)),
    values: Float32Array.from(rows.flatMap(Object.values)),
  };
  const choiceWith = (handicap) => {
    const partition = partitionOf(matrix, Uint32Array.of(0, 0, ...Array(9).fill(1), 2, 2), 3);
    sweepOf(partition, { leaveOut: true, temperature: 0, seed: 0, handicap });
    return partition.leaves[0];
  };
  expect([0, 0.17].map(choiceWith)).toEqual([1, 2]);
});
