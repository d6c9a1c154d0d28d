import { sum } from '../../core/lists.js';
import { reciprocals } from '../../matrix/dense.js';
import { deriveSeed } from '../../matrix/random.js';
import type { Concepts } from './concepts.js';
import { squaredError } from './factors.js';
import { positiveKmeansStart } from './positive-starts.js';
import { nndsvdStart, type Start } from './starts.js';

/** Random numbers are mixed in at this share of the whole, since a multiplicative step cannot leave zero. */
const RANDOM_SHARE = 0.2;

export interface ConceptStart {
  start: Start;
  starts: number;
  /** Iterations of plain concept factorisation that each start is given. */
  warmUp: number;
}

/** Leaves the concepts at whichever start has the least error after its warm-up, with unit topics. */
export function startConcepts(
  concepts: Concepts,
  { start, starts, warmUp }: ConceptStart,
  seed: number,
  checkpoint: () => void,
): void {
  const { X, G, H, A, B } = concepts;
  X.pool.arena.scoped(() => {
    const best = { error: Infinity, G: G.copy(), H: H.copy() };
    for (let turn = 0; turn < starts; turn++) {
      X.pool.arena.scoped(() => {
        begin(concepts, start, turn === 0 ? seed : deriveSeed(seed, turn), checkpoint);
        if (warmUp > 0) concepts.warmUp(warmUp, checkpoint);
        const error = squaredError(0, H, A, B);
        if (error < best.error) Object.assign(best, { error, G: best.G.set(G), H: best.H.set(H) });
      });
    }
    G.set(best.G);
    H.set(best.H);
  });
  concepts.refresh();
}

/** The documents' weights from NNDSVD or k-means serve as both G and H. */
function begin(concepts: Concepts, start: Start, seed: number, checkpoint: () => void): void {
  concepts.restart(seed);
  if (start === 'random') return;
  const { X, G } = concepts;
  const { H } =
    start === 'kmeans' ? positiveKmeansStart(X, G.columns, seed, checkpoint) : nndsvdStart(X, G.columns, seed);
  for (const M of [G, concepts.H]) M.set(H.plus(M, (RANDOM_SHARE * sum(H.cells)) / sum(M.cells)));
  concepts.scaleToFit();
}

/** Multiplies G's columns by the factors and divides H's, which leaves H·Gᵀ as it is. */
export function rescale(concepts: Concepts, factors: Float64Array): void {
  const { X, G, H } = concepts;
  X.pool.arena.scoped(() => {
    G.set(G.scaledColumns(factors));
    H.set(H.scaledColumns(reciprocals(factors)));
  });
  concepts.refresh();
}
