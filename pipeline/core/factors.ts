import type { Fit } from './method.js';

/** X ≈ H·Wᵀ, row by row: W has a row for each term, and H one for each document. */
export interface PlainFactors {
  rank: number;
  W: Float32Array;
  H: Float32Array;
}

/** What a flat factorisation gives back. */
export type FitWithFactors = Fit & { factors?: PlainFactors };
