// An augmented Lagrangian for the loss Σⱼ ‖xⱼ − W·hⱼ‖ has a copy E of the residual X − H·Wᵀ, and a multiplier Λ. Both
// are documents × terms, but neither need be formed: Λ = diag(a)·X − Σₜ diag(cₜ)·Hₜ·Wₜᵀ over past rounds, E = diag(u)·Λ.
import { Dense } from '../../matrix/dense.js';
import type { Operator } from '../../matrix/operator.js';
import { squaredErrors, type Factors } from './factors.js';

/** A past round is dropped once its part in every row of Λ, which is at most 1 long, is below about this. */
const FADED = 1e-6;

/** Outside the arena, since the list changes its length from step to step. */
interface Round {
  H: Float64Array;
  W: Float64Array;
  c: Float64Array;
}

export class ResidualMultiplier {
  #rounds: Round[] = [];
  readonly #a: Float64Array;
  readonly #u: Float64Array;
  /** Per document: ‖xⱼ‖², ⟨xⱼ, Λⱼ⟩ and ‖Λⱼ‖². */
  readonly #xx: Float64Array;
  readonly #xΛ: Float64Array;
  readonly #ΛΛ: Float64Array;
  /** X·W and Λ·W, for the latest W. */
  readonly #XW: Dense;
  readonly #ΛW: Dense;

  constructor(
    private readonly X: Operator,
    W: Dense,
  ) {
    [this.#a, this.#u, this.#xΛ, this.#ΛΛ] = Array.from({ length: 4 }, () => new Float64Array(X.rows));
    this.#xx = X.rowSums(2);
    this.#XW = X.times(W);
    this.#ΛW = new Dense(X.pool, X.rows, W.columns);
  }

  /** T·W for the latest W, where T = X − E + Λ/μ is the target that the factors are to fit. */
  targetTimesTopics(mu: number): Dense {
    return this.#XW.plus(this.#ΛW.scaledRows(this.#u.map((u) => 1 / mu - u)));
  }

  /** Tᵀ·H. */
  transposedTargetTimes(H: Dense, mu: number): Dense {
    const scaled = H.scaledRows(this.#u.map((u) => 1 / mu - u));
    const product = this.X.t.times(H.plus(scaled.scaledRows(this.#a)));
    this.#subtractRounds(product, (past) => past.W.times(past.H.cross(scaled)));
    return product;
  }

  /** Shrinks each row of E, and takes Λ's step. Gives each document's residual ‖xⱼ − W·hⱼ‖. */
  advance({ W, H }: Factors, mu: number): Float64Array {
    const [XW, WW] = [this.#XW.set(this.X.times(W)), W.gram()];
    const ΛW = XW.scaledRows(this.#a);
    this.#subtractRounds(ΛW, (past) => past.H.times(past.W.cross(W)));
    const [errors, fittedX, fittedΛ] = [squaredErrors(this.#xx, H, XW, WW), H.rowDots(XW), H.rowDots(ΛW)];

    // Λ becomes diag(κ)·(Λ + μ·residual), where κ cuts each row down to a length of at most 1.
    const kappa = errors.map((error, j) => {
      const squared = Math.max(0, this.#ΛΛ[j] + 2 * mu * (this.#xΛ[j] - fittedΛ[j]) + mu * mu * error);
      const kept = Math.min(1, 1 / Math.sqrt(squared));
      this.#a[j] = kept * (this.#a[j] + mu);
      this.#u[j] = (1 - kept) / (kept * mu);
      this.#xΛ[j] = kept * (this.#xΛ[j] + mu * (this.#xx[j] - fittedX[j]));
      this.#ΛΛ[j] = kept * kept * squared;
      return kept;
    });
    this.#ΛW.set(ΛW.plus(XW.plus(H.times(WW), -1), mu).scaledRows(kappa));
    this.#rounds.push({ H: H.cells.slice(), W: W.cells.slice(), c: new Float64Array(H.rows).fill(mu) });
    for (const round of this.#rounds) round.c = round.c.map((c, j) => c * kappa[j]);
    this.#rounds = this.#rounds.filter(({ c }) => c.some((share) => share > FADED));
    return errors.map(Math.sqrt);
  }

  #subtractRounds({ pool, cells: total, columns: k }: Dense, partOf: (past: Factors) => Dense): void {
    for (const { H: pastH, W: pastW, c } of this.#rounds) {
      pool.arena.scoped(() => {
        const [H, W] = [pastH, pastW].map(({ length }) => new Dense(pool, length / k, k, 'unset'));
        for (let row = 0, at = 0, { cells } = H; row < c.length; row++)
          for (const end = at + k; at < end; at++) cells[at] = c[row] * pastH[at];
        for (let at = 0, { cells } = W; at < cells.length; at++) cells[at] = pastW[at];
        for (let at = 0, { cells } = partOf({ W, H }); at < cells.length; at++) total[at] -= cells[at];
      });
    }
  }
}
