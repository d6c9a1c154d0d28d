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
    const random = seededRandom(seed);
    [this.G, this.H] = [0, 1].map(() => new Dense(X.pool, X.rows, k, random));
    [this.W, this.A, this.B] = [X.columns, X.rows, k].map((rows) => new Dense(X.pool, rows, k));
    this.refresh();
    this.normalise();
    const { H, A, B } = this;
    X.pool.arena.scoped(() => H.set(H.scaled(H.dot(A) / B.dot(H.gram()))));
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
        G.update(this.kernelTimes(H), A.times(H.gram()));
        this.refresh();
        H.update(A, H.times(B));
      });
    }
    this.normalise();
  }
}

/** As `readOff`, with each topic's exemplars: the documents that weigh most in its column of G. */
export function readOffConcepts({ G, W, H }: Pick<Concepts, 'G' | 'W' | 'H'>, clusters?: Int32Array): Fit {
  const fit = readOff({ W, H }, clusters);
  fit.nodes.slice(1).forEach((leaf, topic) => {
    leaf.exemplars = Array.from(heaviestTerms(G.rows, (document) => G.at(document, topic)).indices);
  });
  return fit;
}
