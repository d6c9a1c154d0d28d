import type { Jobs } from '../../core/executor.js';
import type { FitConfig } from '../fit-config.js';
import type { SideInputs } from '../side-inputs.js';
import { runMethod, type MethodInput } from '../run-method.js';
import { countShard } from '../../text/count-shard.js';
import { countForDisk } from '../../text/streamed/count-job.js';
import { chooseInShard, dotsInShard } from '../streamed/pass-jobs.js';
import { chooseLeavesIn, chooseSidesIn, growSubtree } from './tree-jobs.js';

export interface JobContext {
  /** All that the machine has. */
  threads: number;
  progress: (fraction: number) => void;
}

interface FitJob {
  methodInput: MethodInput;
  sideInputs: SideInputs;
  config: FitConfig;
  /** No other job comes with it, so it may take every thread. */
  alone?: boolean;
}

const fit = ({ methodInput, sideInputs, config, alone }: FitJob, { threads, progress }: JobContext) =>
  runMethod({ ...methodInput, ...sideInputs }, config, { threads: alone ? threads : 1, progress });

declare module '../../core/executor.js' {
  interface Jobs {
    fit: typeof fit;
    sides: typeof chooseSidesIn;
    leaves: typeof chooseLeavesIn;
    subtree: typeof growSubtree;
    choose: typeof chooseInShard;
    dots: typeof dotsInShard;
  }
}

/** The heavy work. Each job takes and gives plain data and touches nothing else, so it can run anywhere, or twice. */
export const JOBS: Jobs = {
  count: countShard,
  fit,
  sides: chooseSidesIn,
  leaves: chooseLeavesIn,
  subtree: growSubtree,
  countForDisk,
  choose: chooseInShard,
  dots: dotsInShard,
};
