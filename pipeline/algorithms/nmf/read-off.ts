import type { Dense } from '../../matrix/dense.js';
import type { Fit, FitNode } from '../../core/method.js';
import { heaviestTerms } from '../../core/heaviest-terms.js';
import type { Factors } from './factors.js';

/** Each row's largest column; the first of equals. */
export function largestColumns({ rows, columns, cells }: Dense): Int32Array {
  return new Int32Array(rows).map((_, row) => {
    let best = 0;
    for (let column = 1; column < columns; column++)
      if (cells[row * columns + column] > cells[row * columns + best]) best = column;
    return best;
  });
}

/**
 * A root with a leaf for each topic. With the topics at unit length, a document goes to its largest weight, unless
 * `clusters` say otherwise. One with no weight on any topic is an outlier.
 */
export function readOff({ W, H }: Factors, clusters?: Int32Array): Fit {
  const memberships = H.scaledColumns(W.columnNorms());
  const topics = clusters ?? largestColumns(memberships);
  const weights = Float32Array.from(topics, (topic, document) => memberships.at(document, topic));
  const homes = topics.map((topic, document) => (clusters || memberships.at(document, topic) > 0 ? topic + 1 : 0));
  const leaves = Array.from({ length: W.columns }, (_, topic): FitNode => ({
    parent: 0,
    terms: heaviestTerms(W.rows, (term) => W.at(term, topic)),
  }));
  return { nodes: [{ parent: -1 }, ...leaves], homes, weights };
}
