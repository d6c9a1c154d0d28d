import { readFileSync } from 'node:fs';
import { builtFile } from '../../pipeline/core/built-file.js';
import { KernelPool } from '../../pipeline/matrix/kernel-pool.js';

const module = new WebAssembly.Module(readFileSync(builtFile('pipeline/matrix/kernels.wasm')));
const instances = new WeakMap();

function runReversed(kernel, tasks, values) {
  const { memory } = this.arena;
  if (!instances.has(memory)) instances.set(memory, new WebAssembly.Instance(module, { env: { memory } }));
  const numbers = values.map((value) => (typeof value === 'number' ? value : (value?.byteOffset ?? 0)));
  for (let task = tasks - 1; task >= 0; task--) instances.get(memory).exports[kernel](task, ...numbers);
}

/**
 * Does `work` with every kernel's tasks taken from the last to the first. A small fit is over before other threads
 * have started, so they alone would seldom show that a result depends on the order.
 */
export async function withTasksReversed(work) {
  const { run } = KernelPool.prototype;
  KernelPool.prototype.run = runReversed;
  try {
    return await work();
  } finally {
    KernelPool.prototype.run = run;
  }
}
