import type { Plan } from '../../../data/comparisons.js';
import type { FitConfig } from '../../../pipeline/fit/fit-config.js';
import { findMethod } from '../../../pipeline/methods/registry.js';

/** One fit of a comparison, and the values of k that it answers for. */
export interface Trial {
  entry: number;
  config: FitConfig;
  k: number[];
}

/** Seed by seed, so that every row soon has a first figure. A tree is fitted once, at the largest k. */
export function trialsOf({ methods, k, seeds }: Plan): Trial[] {
  return Array.from({ length: seeds }, (_, at) => at + 1).flatMap((seed) =>
    methods.flatMap(({ method, options, meaning }, entry) =>
      (findMethod(method).nested ? [k] : k.map((each) => [each])).map((served) => ({
        entry,
        config: { method, k: served.at(-1)!, seed, options, ...(meaning && { meaning }) },
        k: served,
      })),
    ),
  );
}
