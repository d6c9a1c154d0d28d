import type { FitConfig } from '../fit-config.js';
import { withSharedMatrixAsync } from '../../matrix/rows.js';
import type { FitInput } from '../../core/method.js';
import { tree } from '../../methods/tree.js';
import type { MethodInput, TimedFit } from '../run-method.js';
import { runAsync } from '../../core/steps.js';
import { defaultTree, type TreeBackend } from '../../algorithms/tree/default-tree.js';
import { passesOn } from '../../algorithms/tree/passes.js';
import type { Executor } from '../../core/executor.js';
import { ShardPasses } from './shard-passes.js';
import { growDistributed } from './grow-distributed.js';

/**
 * As `runMethod`, with the same result. The default tree is shared among the workers; any other method, or a fit with
 * meaning or another weighting, goes to one.
 */
export async function fitDistributed(
  executor: Executor,
  methodInput: MethodInput,
  config: FitConfig,
  { threads, progress }: Pick<FitInput, 'threads' | 'progress'>,
): Promise<TimedFit> {
  progress(0);
  if (config.method !== tree.name || methodInput.weighting || ('meaning' in methodInput && methodInput.meaning))
    return executor.run('fit', { methodInput, sideInputs: {}, config, alone: true }, { progress });

  const started = performance.now();
  const goal = { k: config.k ?? undefined, seed: config.seed, progress, allWords: methodInput.allWords };
  const options = { refine: config.options.refine === true, ncw: config.options.ncw === true };
  const fit = await withSharedMatrixAsync({ matrix: methodInput.matrix, threads }, (pool, matrix) => {
    const passes = new ShardPasses(executor, matrix, passesOn(pool));
    const backend: TreeBackend = { passes, grow: (...what) => growDistributed({ executor, pool, passes }, ...what) };
    return runAsync(defaultTree({ pool, backend, matrix }, goal, options)).finally(() => passes.release());
  });
  return { fit, seconds: (performance.now() - started) / 1000 };
}
