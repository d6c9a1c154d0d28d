import { neighbourGraph, squareOperator, type Graph } from '../../matrix/neighbours.js';
import type { Operator } from '../../matrix/operator.js';

/** Rows whose squared lengths differ by less than this share are equally long, but for rounding. */
const ROUNDING = 1e-5;

/** Adds to `products` the product of one document with each. */
export function addProducts({ starts, indices, values, t }: Operator, document: number, products: Float64Array): void {
  for (let entry = starts[document]; entry < starts[document + 1]; entry++) {
    const term = indices[entry];
    for (let other = t.starts[term]; other < t.starts[term + 1]; other++)
      products[t.indices[other]] += values[entry] * t.values[other];
  }
}

/** Joins two documents if either is among the other's nearest, with a weight made from their cosine. */
export function documentGraph(
  X: Operator,
  { neighbours, distance }: { neighbours: number; distance: 'cosine' | 'euclidean' },
  checkpoint: () => void,
  weightOf: (cosine: number) => number = () => 1,
): Graph {
  const squares = X.rowSums(2);
  // Among rows of one length both distances agree, and the search by cosine is much the faster.
  if (distance === 'cosine' || squares.every((square) => Math.abs(square - squares[0]) <= ROUNDING * square))
    return neighbourGraph(X, neighbours, weightOf, checkpoint);

  const edges = Array.from({ length: X.rows }, () => new Map<number, number>());
  const products = new Float64Array(X.rows);
  edges.forEach((own, document) => {
    if (document % 256 === 0) checkpoint();
    addProducts(X, document, products.fill(0));
    const gaps = squares.map((square, other) => (other === document ? Infinity : square - 2 * products[other]));
    for (let found = 0; found < Math.min(neighbours, X.rows - 1); found++) {
      let nearest = 0;
      for (let other = 1; other < gaps.length; other++) if (gaps[other] < gaps[nearest]) nearest = other;
      gaps[nearest] = Infinity;
      const cosine = products[nearest] > 0 ? products[nearest] / Math.sqrt(squares[document] * squares[nearest]) : 0;
      own.set(nearest, weightOf(cosine));
      edges[nearest].set(document, weightOf(cosine));
    }
  });
  const S = squareOperator(X.pool, edges);
  return { S, degrees: S.rowSums() };
}
