// The steps that cf, lccf and gcnmf share (Cai, He and Han, eqs. 17 and 18, and appendix B for the weights γ).
import { rescale } from '../../algorithms/nmf/concept-start.js';
import { lower, type Concepts } from '../../algorithms/nmf/concepts.js';
import { iterate, type Schedule } from '../../algorithms/nmf/iterate.js';
import { InputError } from '../../core/errors.js';
import { sum } from '../../core/lists.js';
import { Dense, reciprocals } from '../../matrix/dense.js';
import type { Graph } from '../../matrix/neighbours.js';

export interface Consistency extends Omit<Schedule, 'least'> {
  /** Without it, the steps are those of plain concept factorisation. */
  graph?: Graph;
  lambda?: number;
  /** Which factor starts with columns of unit length. */
  unit?: 'topics' | 'weights';
  ncw?: boolean;
}

/** A random start begins on a plateau, which must not be taken for the end. */
const MIN_ITERATIONS = 50;

/**
 * Lowers Σ γⱼ·‖xⱼ − W·hⱼ‖² + λ·tr(HᵀLH) in the concepts' kernel, and gives its course.
 * Rescaling the topics changes the second term, so that is left until afterwards.
 */
export function descend(concepts: Concepts, options: Consistency, progress: (fraction: number) => void): number[] {
  const { X, G, H, A, B } = concepts;
  const { graph, lambda = 0, ncw } = options;
  if (options.unit === 'weights') rescale(concepts, H.columnNorms());
  const gamma = ncw ? cutWeights(concepts) : new Float64Array(X.rows).fill(1);
  const weigh = (M: Dense) => (ncw ? M.scaledRows(gamma) : M);
  const total = sum(concepts.squares().map((square, document) => square * gamma[document]));
  const negativeA = concepts.negativeTimes?.(G);
  // What the objective needs of one H, the next step needs too.
  const HH = H.cross(weigh(H));
  const SH = graph?.S.times(H);

  return iterate(X.pool, { ...options, least: MIN_ITERATIONS }, progress, () => {
    lower(G, { linear: concepts.kernelTimes(weigh(H)), loss: A.times(HH), negative: negativeA?.times(HH) });
    concepts.refresh();
    const [gain, loss] = [weigh(A), weigh(H.times(B))];
    lower(H, {
      linear: gain,
      loss: graph ? loss.plus(H.scaledRows(graph.degrees), lambda) : loss,
      pull: SH?.scaled(lambda),
      negative: negativeA && weigh(H.times(G.cross(negativeA.set(concepts.negativeTimes!(G))))),
    });

    const error = total - 2 * H.dot(gain) + B.dot(HH.set(H.cross(weigh(H))));
    return graph ? error + lambda * (H.dot(H.scaledRows(graph.degrees)) - H.dot(SH!.set(graph.S.times(H)))) : error;
  });
}

/** γ = 1 ⊘ K·1, scaled to a mean of 1 so that λ means the same with and without it. */
function cutWeights(concepts: Concepts): Float64Array {
  if (concepts.negativeTimes)
    throw new InputError('Normalised-cut weighting needs data without negative numbers. Set ncw=false.');
  const { pool, rows } = concepts.X;
  const weights = pool.arena.scoped(() => reciprocals(concepts.kernelTimes(new Dense(pool, rows, 1, () => 1)).cells));
  const mean = sum(weights) / rows;
  return weights.map((weight) => weight / mean);
}
