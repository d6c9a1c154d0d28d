import type { Operator } from '../../matrix/operator.js';
import { normaliseTopics, type Factors } from './factors.js';

/** Lee and Seung's steps for plain NMF, from which several methods start. Ends with unit topics. */
export function warmUp(X: Operator, { W, H }: Factors, iterations: number, checkpoint: () => void): void {
  for (let iteration = 0; iteration < iterations; iteration++) {
    checkpoint();
    X.pool.arena.scoped(() => {
      W.update(X.t.times(H), W.times(H.gram()));
      H.update(X.times(W), H.times(W.gram()));
    });
  }
  normaliseTopics({ W, H });
}
