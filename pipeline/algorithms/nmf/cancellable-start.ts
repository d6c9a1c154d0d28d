import type { FitInput } from '../../core/method.js';
import type { Operator } from '../../matrix/operator.js';
import type { Factors } from './factors.js';
import { positiveKmeansStart, positiveStart } from './positive-starts.js';
import type { Start } from './starts.js';

/** A start without zeros. That from k-means is slow on a large corpus, so it reports progress and can be cancelled. */
export const cancellableStart = (X: Operator, { k, seed, progress }: FitInput, start: Start): Factors =>
  start === 'kmeans' ? positiveKmeansStart(X, k!, seed, () => progress(0)) : positiveStart(X, k!, seed, start);
