import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { expect, test } from 'vitest';
import { builtFile } from '../../../pipeline/core/built-file.js';
import { InputError } from '../../../pipeline/core/errors.js';
import { Arena } from '../../../pipeline/matrix/arena.js';
import { range, selectRows, shareMatrix } from '../../../pipeline/matrix/rows.js';
import { KernelPool, withPool } from '../../../pipeline/matrix/kernel-pool.js';
import { tree } from '../../../pipeline/methods/tree.js';
import { rank2Nmf } from '../../../pipeline/algorithms/tree/rank2-nmf.js';
import { drawCorpus, repeated } from './generate.js';

const { matrix } = drawCorpus({ groups: 6, each: 700, vocabulary: 150, length: 25, noise: 0.6 });
const rule = { tolerance: 0, maxIterations: 20 };

const factorise = (pool) =>
  pool.arena.scoped(() => {
    const documents = selectRows(pool, shareMatrix(pool, matrix), range(matrix.documents));
    return Buffer.from(rank2Nmf(pool, documents, 0, rule).w.pairs.slice().buffer);
  });

test.each([2, 3])('%i threads that all take part give the bits that one gives', async (threads) => {
  const alone = factorise(new KernelPool(1));
  const pool = new KernelPool(threads);
  while (pool.delegated < 200) {
    expect(factorise(pool).equals(alone)).toBe(true);
    await setTimeout(5);
  }
  pool.close();
});

test('a trap is an error, and the pool works on', () => {
  withPool(2, Infinity, (pool) => {
    const [bounds, rows] = [pool.arena.u32(65), pool.arena.u32(64).fill(2 ** 29)];
    bounds.set(range(65));
    expect(() => pool.run('countColumns', 64, [bounds, rows, rows, rows, 1, rows])).toThrow(/countColumns.*bounds/);
    expect(factorise(pool).equals(factorise(new KernelPool(1)))).toBe(true);
  });
});

test('an array from outside the arena is refused', () => {
  const outside = new Uint32Array(4);
  expect(() => new KernelPool(1).run('placeColumns', 1, [1, 1, outside, outside, outside])).toThrow(/arena/);
});

test('a fit inside a worker thread gives the same tree, and lets the thread end', async () => {
  const input = { matrix: repeated(matrix, 600_000), k: 6, seed: 0, threads: 2 };
  const options = { refine: true, ncw: false };
  const source = `
    const { parentPort, workerData: { url, input, options } } = require('node:worker_threads');
    import(url).then(({ tree }) => parentPort.postMessage(tree.fit({ ...input, progress() {} }, options)));`;
  const url = builtFile('pipeline/methods/tree.js').href;
  const worker = new Worker(source, { eval: true, workerData: { url, input, options } });
  const [[fit], [exitCode]] = await Promise.all([once(worker, 'message'), once(worker, 'exit')]);
  expect(JSON.stringify(fit) === JSON.stringify(tree.fit({ ...input, progress() {} }, options))).toBe(true);
  expect(exitCode).toBe(0);
});

test('the arena reuses released room, zeroed, and keeps earlier arrays as it grows', () => {
  const arena = new Arena();
  const kept = arena.u32(3).fill(7);
  const released = arena.scoped(() => arena.f64(5_000_000).fill(1).byteOffset);
  const again = arena.f32(10);
  expect(again.byteOffset).toBe(released);
  expect([...again]).toEqual(new Array(10).fill(0));
  expect([...kept]).toEqual([7, 7, 7]);
});

test('more than WebAssembly can address is refused with the size and the cure', () => {
  const allocate = () => new Arena().f64(5 * 2 ** 27);
  expect(allocate).toThrow(InputError);
  expect(allocate).toThrow(/5\.0 GB.*fewer topics/);
});
