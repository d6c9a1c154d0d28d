import { expect, test, vi } from 'vitest';
import { runSync } from '../../../../pipeline/core/steps.js';
import { KernelPool } from '../../../../pipeline/matrix/kernel-pool.js';
import { withNormalisedCut } from '../../../../pipeline/matrix/normalised-cut.js';
import { range, selectRows, shareMatrix } from '../../../../pipeline/matrix/rows.js';
import { BY_GAIN, rootOf, splitCluster } from '../../../../pipeline/algorithms/tree/gain-split.js';
import { growTree } from '../../../../pipeline/algorithms/tree/grow.js';
import { passesOn } from '../../../../pipeline/algorithms/tree/passes.js';
import { splitAhead } from '../../../../pipeline/algorithms/tree/split-ahead.js';
import { startInSteps, wholeStarts } from '../../../../pipeline/algorithms/tree/start.js';
import { drawCorpus, forRandomMatrices, matrixOfWords } from '../../matrix/generate.js';

const pool = new KernelPool(1);
const allOf = (shared) => selectRows(pool, shared, range(shared.rows));
const large = drawCorpus({ groups: 12, each: 300, vocabulary: 60, length: 30, noise: 0.5 }).matrix;

function expectSameStarts(shared) {
  const { list } = allOf(shared);
  const lists = [list, list.filter((row) => row % 3 !== 2), list.subarray(0, 2)];
  const starts = lists.map((rows, seed) => ({ rows: selectRows(pool, shared, rows), seed }));
  const inSteps = starts.map((start) => runSync(pool.arena.during(startInSteps(pool, passesOn(pool), start))));
  // What lies beyond the scratch shows whether the kernel kept within it.
  const run = pool.run.bind(pool);
  const spy = vi.spyOn(pool, 'run').mockImplementationOnce((...call) => {
    const beyond = pool.arena.u32(4096).fill(7);
    run(...call);
    expect(beyond.every((cell) => cell === 7)).toBe(true);
  });
  expect(wholeStarts(pool, starts)).toEqual(inSteps);
  spy.mockRestore();
}

test('a start that is made whole is the one that is made in steps', () => {
  forRandomMatrices((matrix) => expectSameStarts(shareMatrix(pool, matrix)), { maxTerms: 3000, runs: 30 });
  expectSameStarts(shareMatrix(pool, large));
  expectSameStarts(withNormalisedCut(pool, shareMatrix(pool, large)));
});

test('a start parts two topics, and finds no sides among documents that are the same', () => {
  const startOn = (documents) =>
    wholeStarts(pool, [{ rows: allOf(shareMatrix(pool, matrixOfWords(documents))), seed: 1 }])[0];
  const topics = Array.from({ length: 40 }, (_, row) => [row % 2 ? 'sail' : 'bake', `word${row % 10}`]);
  const sides = startOn(topics).map(({ documents }) => [...new Set(documents.map((row) => row % 2))]);
  expect(sides.sort()).toEqual([[0], [1]]);
  expect(startOn(Array(20).fill(['sail', 'bake']))).toBeNull();
});

test('splits that other threads make ahead are those that growth would make in turn', async () => {
  const threads = new KernelPool(3);
  await vi.waitUntil(() => threads.readyThreads === 3, { timeout: 20_000 });
  const shared = shareMatrix(threads, large);
  const grow = (split) => growTree(rootOf(shared.rows), 5, { ...BY_GAIN, split, maxLeaves: 30 });
  const run = vi.spyOn(threads, 'run');
  const ahead = grow(splitAhead(threads, shared));
  const batches = run.mock.calls.filter(([kernel]) => kernel === 'bisectRows').map(([, , [count]]) => count);
  expect(Math.max(...batches)).toBeGreaterThan(4);
  expect(ahead).toEqual(grow(({ documents }, seed) => splitCluster(threads, shared, documents, seed)));
  threads.close();
});
