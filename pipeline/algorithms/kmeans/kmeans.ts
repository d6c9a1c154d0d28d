import type { Operator } from '../../matrix/operator.js';
import { deriveSeed, seededRandom } from '../../matrix/random.js';
import type { OptionValues } from '../../core/options.js';
import { Clustering, type Phase } from './clustering.js';
import { plusPlusStart } from './plus-plus.js';

/** A start's phase ends when no more than this share of the rows move in a sweep. Only the best start is finished. */
const SETTLED_SHARE = 0.01;
/** Every move lowers the objective, so sweeps end by themselves; this guards against rounding. */
const MAX_SWEEPS = 1000;

export const kmeansOptions = (starts: number) =>
  ({
    distance: {
      type: 'choice',
      choices: ['cosine', 'euclidean'],
      default: 'cosine',
      description: "How a document's distance from a centre is measured.",
    },
    starts: {
      type: 'integer',
      default: starts,
      min: 1,
      description: 'How many starts to try; the one with the lowest objective is kept.',
    },
    start: {
      type: 'choice',
      choices: ['k-means++', 'random'],
      default: 'k-means++',
      description: 'The first centres are documents that lie far apart, or documents drawn at random.',
    },
  }) as const;

/** MATLAB's k-means, as Kuang and Park ran it. */
export const MATLAB_KMEANS = { distance: 'euclidean', starts: 1, start: 'random', ncw: true } as const;

type AllOptions = OptionValues<ReturnType<typeof kmeansOptions>>;
export type KmeansOptions = Omit<AllOptions, 'start'> & Partial<AllOptions>;

/**
 * Clusters the rows of X, from `pointsOf`: a batch phase, then an online one until no single move helps. With fewer
 * than k distinct rows there are fewer clusters. `objective` follows the start that was kept, sweep by sweep.
 */
export function kmeans(
  X: Operator,
  k: number,
  seed: number,
  { distance, starts, start: seeding }: KmeansOptions,
  progress: (fraction: number) => void = () => {},
): { clustering: Clustering; objective: number[] } {
  const rowSquares = X.rowSums(2);
  let done = 0;
  const checkpoint = () => progress(done / (starts + 1));
  const settle = (clustering: Clustering, phase: Phase, fewMoves: number) => {
    const objective: number[] = [];
    for (let moves = Infinity; moves > fewMoves && objective.length < MAX_SWEEPS;) {
      moves = clustering.sweep(phase, checkpoint);
      objective.push(clustering.objective);
      // The number of sweeps is not known, so each covers a share of what is left of this start.
      done += (Math.floor(done) + 0.99 - done) / 16;
    }
    return objective;
  };
  const tryStart = (start: number) => {
    done = start;
    const seeded = plusPlusStart(
      X,
      rowSquares,
      { distance, uniform: seeding === 'random' },
      k,
      seededRandom(deriveSeed(seed, start)),
      checkpoint,
    );
    const clustering = new Clustering(X, rowSquares, distance, seeded);
    const fewMoves = SETTLED_SHARE * X.rows;
    const objective = [...settle(clustering, 'batch', fewMoves), ...settle(clustering, 'online', fewMoves)];
    return { clusters: clustering.clusters.slice(), objective };
  };

  let best = X.pool.arena.scoped(() => tryStart(0));
  for (let start = 1; start < starts; start++) {
    const tried = X.pool.arena.scoped(() => tryStart(start));
    if (tried.objective.at(-1)! < best.objective.at(-1)!) best = tried;
  }
  done = starts;
  const clustering = new Clustering(X, rowSquares, distance, best.clusters);
  return { clustering, objective: [...best.objective, ...settle(clustering, 'online', 0)] };
}
