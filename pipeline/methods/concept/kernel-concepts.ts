import { InputError } from '../../core/errors.js';
import { Concepts } from '../../algorithms/nmf/concepts.js';
import { Dense, reciprocals } from '../../matrix/dense.js';
import type { Operator } from '../../matrix/operator.js';
import { withCommas } from '../../core/wording.js';
import type { FitInput } from '../../core/method.js';

/** The quadratic kernel is held whole: 200 MB at this size. */
const MAX_DOCUMENTS = 5000;

export const KERNEL_OPTION = {
  type: 'choice',
  choices: ['linear', 'quadratic'],
  default: 'linear',
  description: 'Compare documents by their cosine, or by its square, which stresses close pairs and is far slower.',
} as const;

export const KERNEL_LIMIT = `The quadratic kernel is a table of all pairs of documents, and takes at most ${withCommas(MAX_DOCUMENTS)} documents.`;

/** A random start in the given kernel. */
export function conceptsIn(
  kernel: (typeof KERNEL_OPTION.choices)[number],
  X: Operator,
  { k, seed, progress }: FitInput,
): Concepts {
  if (kernel === 'linear') return new Concepts(X, k!, seed);
  const K = squaredCosines(X, () => progress(0));

  /** The topics lie in the kernel's own space. W only names them: it is their mix of documents, at unit length. */
  class QuadraticConcepts extends Concepts {
    override kernelTimes(M: Dense): Dense {
      return K.times(M);
    }

    override refresh(): void {
      const { G, A, B } = this;
      X.pool.arena.scoped(() => B.set(G.cross(A.set(K.times(G)))));
    }

    override normalise(): void {
      const { G, H, W, A } = this;
      X.pool.arena.scoped(() => {
        const norms = G.columnDots(A).map(Math.sqrt);
        G.set(G.scaledColumns(reciprocals(norms)));
        H.set(H.scaledColumns(norms));
        const mixes = X.t.times(G);
        W.set(mixes.unitColumns());
      });
      this.refresh();
    }
  }
  return new QuadraticConcepts(X, k!, seed);
}

function squaredCosines({ pool, rows, starts, indices, values, t }: Operator, checkpoint: () => void): Dense {
  if (rows > MAX_DOCUMENTS) {
    throw new InputError(
      `The quadratic kernel takes at most ${withCommas(MAX_DOCUMENTS)} documents, and there are ${withCommas(rows)}. ` +
        'Set kernel=linear, or fit a sample of the documents.',
    );
  }
  const K = new Dense(pool, rows, rows);
  for (let document = 0; document < rows; document++) {
    if (document % 256 === 0) checkpoint();
    const row = K.row(document);
    for (let entry = starts[document]; entry < starts[document + 1]; entry++) {
      const term = indices[entry];
      for (let other = t.starts[term]; other < t.starts[term + 1]; other++)
        row[t.indices[other]] += values[entry] * t.values[other];
    }
    for (let other = 0; other < rows; other++) row[other] *= row[other];
  }
  return K;
}
