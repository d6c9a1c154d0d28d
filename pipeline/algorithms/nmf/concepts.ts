import { Dense, reciprocals } from '../../matrix/dense.js';
import type { Operator } from '../../matrix/operator.js';
import { seededRandom } from '../../matrix/random.js';
import type { Fit } from '../../core/method.js';
import { heaviestTerms } from '../../core/heaviest-terms.js';
import { readOff } from './read-off.js';

/**
 * Concept factorisation: each topic is a mix of documents, W = Xᵀ·G, so X ≈ H·Gᵀ·X. The kernel K = X·Xᵀ is never
 * formed. Call `refresh` after changing G.
 */
export class Concepts {
  /** Documents × topics, both. */
  readonly G: Dense;
  readonly H: Dense;
  readonly W: Dense;
  /** K·G = X·W: the transpose of the papers' WᵀX. */
  readonly A: Dense;
  /** GᵀKG = WᵀW. */
  readonly B: Dense;

  /** A random start, with unit topics and H scaled to fit. */
  constructor(
    readonly X: Operator,
    k: number,
    seed: number,
  ) {
    [this.G, this.H] = [0, 1].map(() => new Dense(X.pool, X.rows, k));
    [this.W, this.A, this.B] = [X.columns, X.rows, k].map((rows) => new Dense(X.pool, rows, k));
    this.restart(seed);
  }

  /** Another random start. */
  restart(seed: number): void {
    const random = seededRandom(seed);
    for (const { cells } of [this.G, this.H]) for (let at = 0; at < cells.length; at++) cells[at] = random();
    this.scaleToFit();
  }

  /** Gives the topics unit length, and H the scale that fits best. With signed data that could be below zero. */
  scaleToFit(): void {
    const { X, H, A, B } = this;
    this.refresh();
    this.normalise();
    X.pool.arena.scoped(() => H.set(H.scaled(Math.abs(H.dot(A)) / B.dot(H.gram()))));
  }

  /** K⁻·M, where K = K⁺ − K⁻ and neither has a cell below zero. Only a kernel that may have such cells has it. */
  negativeTimes?(M: Dense): Dense;

  /** diag(K): the documents' squared lengths. */
  squares(): Float64Array {
    return this.X.rowSums(2);
  }

  /** K·M. */
  kernelTimes(M: Dense): Dense {
    return this.X.times(this.X.t.times(M));
  }

  refresh(): void {
    const { X, G, W, A, B } = this;
    X.pool.arena.scoped(() => {
      A.set(X.times(W.set(X.t.times(G))));
      B.set(W.gram());
    });
  }

  /** Scales the topics to unit length, and H's columns inversely. */
  normalise(): void {
    const { X, G, H, W } = this;
    X.pool.arena.scoped(() => {
      const norms = W.columnNorms();
      G.set(G.scaledColumns(reciprocals(norms)));
      H.set(H.scaledColumns(norms));
    });
    this.refresh();
  }

  /** Xu and Gong's steps for plain concept factorisation, from which several methods start. Ends with unit topics. */
  warmUp(iterations: number, checkpoint: () => void): void {
    const { X, G, H, A, B } = this;
    for (let iteration = 0; iteration < iterations; iteration++) {
      checkpoint();
      X.pool.arena.scoped(() => {
        const HH = H.gram();
        lower(G, { linear: this.kernelTimes(H), loss: A.times(HH), negative: this.negativeTimes?.(G).times(HH) });
        this.refresh();
        lower(H, {
          linear: A,
          loss: H.times(B),
          negative: this.negativeTimes && H.times(G.cross(this.negativeTimes(G))),
        });
      });
    }
    this.normalise();
  }
}

/** Half an objective's gradient in a factor is loss − linear − pull. */
interface Slopes {
  linear: Dense;
  loss: Dense;
  /** That of a graph's edges. */
  pull?: Dense;
  /** What K⁻ has taken from the loss. */
  negative?: Dense;
}

/** The multiplicative step, or for a kernel with cells below zero, that of Sha, Lin, Saul and Lee (2007). */
export function lower(M: Dense, { linear, loss, pull, negative }: Slopes): void {
  if (!negative) return void M.update(pull ? linear.plus(pull) : linear, loss);
  const [P, Q] = [loss.plus(negative), pull ? pull.plus(negative) : negative];
  const products = P.multiplied(Q);
  const roots = linear.map((b, row, column) => b + Math.sqrt(b * b + 4 * Math.max(0, products.at(row, column))));
  M.update(roots, P.scaled(2));
}

/** As `readOff`, with each topic's exemplars: the documents that weigh most in its column of G. */
export function readOffConcepts({ G, W, H }: Pick<Concepts, 'G' | 'W' | 'H'>, clusters?: Int32Array): Fit {
  const fit = readOff({ W, H }, clusters);
  fit.nodes.slice(1).forEach((leaf, topic) => {
    leaf.exemplars = Array.from(heaviestTerms(G.rows, (document) => G.at(document, topic)).indices);
  });
  return fit;
}
