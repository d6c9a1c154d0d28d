// The tree's hot loops, beside a loop that only reads the same bytes.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { main as compile } from 'assemblyscript/asc';
import { range, selectRows, withSharedMatrix } from '../dist/pipeline/matrix/rows.js';
import { runSync } from '../dist/pipeline/core/steps.js';
import { Bisection, noSides } from '../dist/pipeline/algorithms/tree/bisection.js';
import { Partition } from '../dist/pipeline/algorithms/tree/partition.js';
import { passesOn } from '../dist/pipeline/algorithms/tree/passes.js';
import { rank2Nmf, solveFactor } from '../dist/pipeline/algorithms/tree/rank2-nmf.js';
import { median, scratch } from './support.js';

const PASSES = 25;
const LEAVES = 32;

const [source, binary] = ['read.ts', 'read.wasm'].map((name) => join(scratch, name));
writeFileSync(
  source,
  `export function read(first: usize, second: usize, bytes: u32): i32 {
     let sums = i32x4.splat(0);
     for (let at: u32 = 0; at < bytes; at += 16) sums = i32x4.add(sums, i32x4.add(v128.load(first + at), v128.load(second + at)));
     return i32x4.extract_lane(sums, 0);
   }`,
);
const settings = {
  ...JSON.parse(readFileSync(join(import.meta.dirname, '../asconfig.json'))).options,
  outFile: binary,
};
writeFileSync(join(scratch, 'asconfig.json'), JSON.stringify({ options: settings }));
const { error } = await compile([source, '--config', join(scratch, 'asconfig.json')]);
if (error) throw error;

export function kernelTable(matrix) {
  return withSharedMatrix({ matrix, threads: 1 }, (pool, shared) => {
    const rows = selectRows(pool, shared, range(shared.rows));
    const { read } = new WebAssembly.Instance(new WebAssembly.Module(readFileSync(binary)), {
      env: { memory: pool.arena.memory },
    }).exports;
    const { w, h } = rank2Nmf(pool, rows, 1, { tolerance: 0, maxIterations: 3 });
    const sides = noSides(pool, rows);
    sides.set(rows.list.map((row) => Number(h.pairs[2 * row] < h.pairs[2 * row + 1])));
    const bisection = new Bisection(pool, rows, sides);
    const partition = new Partition(
      pool,
      rows,
      rows.list.map((row) => row % LEAVES),
      LEAVES,
    );
    const passes = {
      'reading the indices and values': () =>
        read(shared.indices.byteOffset, shared.values.byteOffset, 4 * rows.entries),
      'the rank-2 solve': () => solveFactor(pool, rows, w, h),
      'choosing between two sides': () => runSync(bisection.sweep(passesOn(pool), 1, 0)),
      [`choosing among ${LEAVES} leaves`]: () =>
        runSync(partition.sweep(passesOn(pool), { leaveOut: true, temperature: 0, seed: 0 })),
      'the same with a coarse table': () =>
        runSync(partition.sweep(passesOn(pool), { leaveOut: true, temperature: 0, seed: 0, coarse: true })),
    };
    const nanoseconds = Object.values(passes).map((pass) => {
      const times = Array.from({ length: PASSES }, () => {
        const started = performance.now();
        pass();
        return performance.now() - started;
      });
      return (1e6 * median(times)) / rows.entries;
    });
    return Object.keys(passes).map((name, at) => [
      name,
      nanoseconds[at].toFixed(2),
      (nanoseconds[at] / nanoseconds[0]).toFixed(1),
    ]);
  });
}
