import type { Executor } from './executor.js';

/** 'waiting' is for a first worker on another machine. */
export type Stage = 'waiting' | 'reading' | 'counting' | 'fitting' | 'describing' | 'saving';

/** Told of long work as it goes; `fraction` runs from 0 to 1 within a stage. Throwing from it stops the work. */
export type Progress = (stage: Stage, fraction: number) => void;

/** What long work is given beside its input. */
export interface WorkContext {
  threads: number;
  progress: Progress;
  /** Other machines, to take the heavy jobs. */
  executor?: Executor;
}
