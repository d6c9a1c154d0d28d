// The LCCF paper's algebra with every matrix written out, documents as rows.
import { Matrix } from 'ml-matrix';
import { planted } from '../../../support/planted.js';

export const tiny = planted({ sizes: [8, 6, 5], length: 14, words: 8, background: 20, signal: 0.6 }).matrix;
export const skewed = (seed) => planted({ sizes: [220, 30, 20, 15, 15], length: 60, signal: 0.4, seed });

export const times = (...matrices) => matrices.reduce((product, matrix) => product.mmul(matrix));
export const mapped = (M, change) =>
  new Matrix(M.to2DArray().map((row, i) => row.map((value, j) => change(value, i, j))));
export const stepped = (M, gain, loss, power = 1) =>
  mapped(M, (value, i, j) => value * (gain.get(i, j) / loss.get(i, j)) ** power);

export function literalGraph(X, count, weightOf) {
  const cosines = X.mmul(X.transpose());
  const nearest = cosines.to2DArray().map((row, i) =>
    [...row.keys()]
      .filter((j) => j !== i)
      .sort((a, b) => row[b] - row[a])
      .slice(0, count),
  );
  const S = mapped(cosines, (cosine, i, j) =>
    nearest[i].includes(j) || nearest[j].includes(i) ? weightOf(cosine) : 0,
  );
  return { S, D: Matrix.diag(S.sum('row')) };
}

/**
 * Eqs. 17 and 18, from the given G and H. Weights are applied as in appendix B: the same steps on a rescaled kernel,
 * graph and factors.
 */
export function literalLccf({ K, G, H, S, D, lambda, gamma, iterations }) {
  const [root, inverse] = [0.5, -0.5].map((power) => Matrix.diag(gamma.map((weight) => weight ** power)));
  [K, G, H] = [times(root, K, root), times(inverse, G), times(root, H)];
  [S, D] = [S, D].map((M) => times(inverse, M, inverse).mul(lambda));
  const objective = Array.from({ length: iterations }, () => {
    G = stepped(G, times(K, H), times(K, G, H.transpose(), H));
    H = stepped(H, times(K, G).add(times(S, H)), times(H, G.transpose(), K, G).add(times(D, H)));
    const rest = Matrix.eye(K.rows).sub(times(G, H.transpose()));
    return times(rest.transpose(), K, rest).trace() + times(H.transpose(), Matrix.sub(D, S), H).trace();
  });
  return { objective, G: times(root, G), H: times(inverse, H) };
}
