import type { Executor } from './executor.js';

/** 'waiting' is for a first worker on another machine. */
export type Stage =
  'waiting' | 'reading' | 'counting' | 'downloading' | 'encoding' | 'fitting' | 'describing' | 'saving';

/** Told of long work as it goes; `fraction` runs from 0 to 1 within a stage. Throwing from it stops the work. */
export type Progress = (stage: Stage, fraction: number) => void;

/** What long work is given beside its input. */
export interface WorkContext {
  threads: number;
  progress: Progress;
  /** The megabytes that the whole process may take, if the user set them. See `resolveMemory`. */
  memory?: number;
  /** Other machines, to take the heavy jobs. */
  executor?: Executor;
}

/** The stages whose steps are even enough to tell the time left by. */
const STEADY: Stage[] = ['downloading', 'encoding'];
const SETTLING_MS = 1000;

/** Gives the seconds left in a stage by its pace so far, or null if that cannot be told. Call it at every step. */
export function timeLeftGauge(now = () => performance.now()): (stage: Stage, fraction: number) => number | null {
  let first: { stage: Stage; fraction: number; at: number } | undefined;
  return (stage, fraction) => {
    // The pace counts from the first step done, since starting takes a time of its own.
    if (first?.stage !== stage || first.fraction === 0 || fraction < first.fraction)
      first = { stage, fraction, at: now() };
    const [done, spent] = [fraction - first.fraction, now() - first.at];
    if (!STEADY.includes(stage) || done <= 0 || spent < SETTLING_MS) return null;
    return Math.ceil(((1 - fraction) * spent) / done / 1000);
  };
}
