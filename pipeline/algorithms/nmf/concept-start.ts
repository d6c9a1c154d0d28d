import { sum } from '../../core/lists.js';
import type { Operator } from '../../matrix/operator.js';
import { Concepts } from './concepts.js';
import { nndsvdStart } from './starts.js';

/** Random numbers are mixed in at this share of the whole, since a multiplicative step cannot leave zero. */
const RANDOM_SHARE = 0.2;

/** Plain concept factorisation for some iterations, from NNDSVD's document weights as both G and H. */
export function warmConcepts(
  X: Operator,
  k: number,
  seed: number,
  iterations: number,
  checkpoint: () => void,
): Concepts {
  const concepts = new Concepts(X, k, seed);
  X.pool.arena.scoped(() => {
    const { H } = nndsvdStart(X, k, seed);
    for (const M of [concepts.G, concepts.H]) M.set(H.plus(M, (RANDOM_SHARE * sum(H.cells)) / sum(M.cells)));
  });
  concepts.refresh();
  concepts.normalise();
  concepts.warmUp(iterations, checkpoint);
  return concepts;
}
