// The state and steps of DS2CF-Net, whose objective opens ds2cf-net.ts.
import { squaredError } from '../../algorithms/nmf/factors.js';
import { largestColumns } from '../../algorithms/nmf/read-off.js';
import { sum } from '../../core/lists.js';
import { reciprocals, type Dense } from '../../matrix/dense.js';
import { Operator } from '../../matrix/operator.js';
import { range } from '../../matrix/rows.js';
import type { KnownClasses } from '../../core/method.js';
import { ClassPredictor } from './class-predictor.js';
import { LearnedGraph } from './learned-graph.js';
import { memberships } from './memberships.js';

/** Half a gradient is `down` − `up`, both non-negative. */
type Gradient = { up: Dense; down: Dense };
type Weights = Record<'alpha' | 'beta' | 'gamma', number>;

/** The parts of J that stand while G and H take a step: the structure Q, the two graphs and the classifier. */
export class CoupledNetwork {
  readonly predictor: ClassPredictor;
  readonly terms: LearnedGraph;
  readonly documents: LearnedGraph;
  readonly #Y: Operator;
  readonly #isUnlabelled: Float64Array;

  constructor(
    private readonly X: Operator,
    private readonly knownClasses: KnownClasses,
    private readonly weights: Weights,
    checkpoint: () => void,
    { neighbours = 10, classifier = 'ridge' } = {},
  ) {
    const { classes, names } = knownClasses;
    this.#Y = memberships(X.pool, [classes], names.length);
    this.#isUnlabelled = Float64Array.from(classes, (known) => Number(known < 0));
    this.predictor = new ClassPredictor(X, knownClasses, classifier === 'sparse');
    this.terms = new LearnedGraph(X.t, neighbours, checkpoint);
    this.documents = new LearnedGraph(X, neighbours, checkpoint, (cosine, one, other) =>
      classes[one] < 0 || classes[other] < 0 ? cosine : Number(classes[one] === classes[other]),
    );
  }

  /** Q = Y·Yᵀ + R·Rᵀ. At first R holds the unlabelled documents themselves. */
  firstStructure(): Operator {
    return this.X.map((value, document) => value * this.#isUnlabelled[document]);
  }

  /** Later R holds their unit rows of H, with a block of columns for each predicted class. */
  structure(H: Dense): Operator {
    const { rows, columns: k, cells } = this.#unitRows(H);
    const predicted = largestColumns(this.predictor.F);
    const starts = range(rows + 1).map((row) => row * k);
    const indices = range(cells.length).map((cell) => predicted[Math.floor(cell / k)] * k + (cell % k));
    return Operator.from(H.pool, { starts, indices, values: cells }, this.knownClasses.names.length * k);
  }

  gradientOfG(G: Dense, H: Dense, R: Operator): Gradient {
    const { X } = this;
    const { alpha, beta, gamma } = this.weights;
    const [W, HH] = [X.t.times(G), H.gram()];
    const graph = this.terms.gradient(W);
    const [KG, KH] = this.#scoreKernel(G, H);
    return {
      up: X.times(X.t.times(H).plus(graph.up, beta))
        .plus(this.#structureTimes(R, H), alpha)
        .plus(KH.up.plus(KG.down.times(HH)), gamma),
      down: X.times(W.times(HH).plus(graph.down, beta))
        .plus(
          G.scaled(2 * alpha)
            .plus(KG.up, gamma)
            .times(HH),
        )
        .plus(KH.down, gamma),
    };
  }

  gradientOfH(G: Dense, H: Dense, R: Operator): Gradient {
    const { X } = this;
    const { alpha, beta, gamma } = this.weights;
    const W = X.t.times(G);
    const graph = this.documents.gradient(H);
    const [KG] = this.#scoreKernel(G);
    return {
      up: X.times(W)
        .plus(this.#structureTimes(R, G), alpha)
        .plus(graph.up, beta)
        .plus(KG.up.plus(H.times(G.cross(KG.down))), gamma),
      down: H.times(
        W.gram()
          .plus(G.gram(), 2 * alpha)
          .plus(G.cross(KG.up), gamma),
      )
        .plus(graph.down, beta)
        .plus(KG.down, gamma),
    };
  }

  /** Fits the graphs and the classifier to the factors, and parts unlabelled documents of different predicted classes. */
  learn(G: Dense, H: Dense): void {
    this.terms.learn(this.X.t.times(G));
    this.documents.learn(H);
    this.predictor.learn(G, H);
    const [predicted, { classes }] = [largestColumns(this.predictor.F), this.knownClasses];
    this.documents.cut((one, other) => classes[one] < 0 && classes[other] < 0 && predicted[one] !== predicted[other]);
  }

  /** J, with Q made from this H. */
  objective(G: Dense, H: Dense): number {
    const { X } = this;
    const { alpha, beta, gamma } = this.weights;
    const [W, R] = [X.t.times(G), this.structure(H)];
    const blocks = R.t.times(this.#unitRows(H));
    const squaresOfQ = sum(this.#Y.t.rowSums().map((size) => size ** 2)) + blocks.dot(blocks);
    return (
      squaredError(sum(X.rowSums(2)), H, X.times(W), W.gram()) +
      alpha * (squaresOfQ - 2 * G.dot(this.#structureTimes(R, H)) + 2 * G.gram().dot(H.gram())) +
      beta * (this.terms.cost(W) + this.documents.cost(H)) +
      gamma * this.predictor.cost(G, H)
    );
  }

  #unitRows(H: Dense): Dense {
    return H.scaledRows(reciprocals(H.rowDots(H).map((square, row) => Math.sqrt(square) * this.#isUnlabelled[row])));
  }

  #structureTimes(R: Operator, C: Dense): Dense {
    return this.#Y.times(this.#Y.t.times(C)).plus(R.times(R.t.times(C)));
  }

  /** F·Fᵀ·C for each C, as `up` − `down`: the scores have both signs. */
  #scoreKernel(...factors: Dense[]): Gradient[] {
    const { F } = this.predictor;
    const plus = F.map((score) => Math.max(0, score));
    const minus = plus.plus(F, -1);
    return factors.map((C) => {
      const [a, b] = [plus.cross(C), minus.cross(C)];
      return { up: plus.times(a).plus(minus.times(b)), down: plus.times(b).plus(minus.times(a)) };
    });
  }
}
