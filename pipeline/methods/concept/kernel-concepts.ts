import { InputError } from '../../core/errors.js';
import { startConcepts, type ConceptStart } from '../../algorithms/nmf/concept-start.js';
import { Concepts } from '../../algorithms/nmf/concepts.js';
import { Dense, reciprocals } from '../../matrix/dense.js';
import type { Operator } from '../../matrix/operator.js';
import { withCommas } from '../../core/wording.js';
import type { FitInput } from '../../core/method.js';
import { addProducts } from './document-graph.js';

/** A kernel that is held whole takes 200 MB at this size. */
const MAX_DOCUMENTS = 5000;

export const KERNEL_OPTION = {
  type: 'choice',
  choices: ['linear', 'quadratic'],
  default: 'linear',
  description:
    'Compare documents by their product (for text, their cosine), or by its square, which stresses close pairs and is far slower.',
} as const;

export const KERNEL_LIMIT = `The quadratic kernel is a table of all pairs of documents, and takes at most ${withCommas(MAX_DOCUMENTS)} documents.`;

type Kernel = (typeof KERNEL_OPTION.choices)[number];

/** Concepts in the kernel, and at the start, that the options name. */
export function startedConcepts(X: Operator, input: FitInput, options: ConceptStart & { kernel?: Kernel }): Concepts {
  const concepts = conceptsIn(options.kernel ?? 'linear', X, input);
  startConcepts(concepts, options, input.seed, () => input.progress(0));
  return concepts;
}

/** A random start in the given kernel. */
export function conceptsIn(kernel: Kernel, X: Operator, { k, seed, progress }: FitInput): Concepts {
  const checkpoint = () => progress(0);
  if (kernel === 'linear') {
    const concepts = new Concepts(X, k!, seed);
    if (X.values.some((value) => value < 0)) concepts.negativeTimes = negativePart(X, checkpoint);
    return concepts;
  }
  if (X.rows > MAX_DOCUMENTS) {
    throw new InputError(
      `The quadratic kernel takes at most ${withCommas(MAX_DOCUMENTS)} documents, and there are ${withCommas(X.rows)}. ` +
        'Set kernel=linear, or fit a sample of the documents.',
    );
  }
  const K = wholeKernel(X, (product) => product * product, checkpoint);

  /** The topics lie in the kernel's own space. W only names them: it is their mix of documents, at unit length. */
  class QuadraticConcepts extends Concepts {
    override kernelTimes(M: Dense): Dense {
      return K.times(M);
    }

    override squares(): Float64Array {
      return X.rowSums(2).map((square) => square * square);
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

/** M ↦ K⁻·M. For many documents K⁻ is (|X|·|X|ᵀ − K) / 2, which needs no table but makes the steps shorter. */
function negativePart(X: Operator, checkpoint: () => void): (M: Dense) => Dense {
  if (X.rows <= MAX_DOCUMENTS) {
    const negative = wholeKernel(X, (product) => Math.max(0, -product), checkpoint);
    return (M) => negative.times(M);
  }
  const [above, below] = [1, -1].map((sign) => X.map((value) => Math.max(0, sign * value)));
  return (M) => above.times(below.t.times(M)).plus(below.times(above.t.times(M)));
}

function wholeKernel(X: Operator, cellOf: (product: number) => number, checkpoint: () => void): Dense {
  const K = new Dense(X.pool, X.rows, X.rows);
  for (let document = 0; document < X.rows; document++) {
    if (document % 256 === 0) checkpoint();
    const row = K.row(document);
    addProducts(X, document, row);
    for (let other = 0; other < row.length; other++) row[other] = cellOf(row[other]);
  }
  return K;
}
