import { readOffConcepts, type Concepts } from '../../algorithms/nmf/concepts.js';
import { readOffBy, type ReadOff } from '../../algorithms/nmf/read-off.js';
import { heaviestTerms } from '../../core/heaviest-terms.js';
import type { Fit, FitInput } from '../../core/method.js';
import { Dense } from '../../matrix/dense.js';

const FELL_BACK = 'The largest weights left a topic empty, so documents were grouped by k-means on their weights.';

/**
 * As the options say. Where all rows point much the same way, as measurements do, a graph flattens H until one column
 * is the largest everywhere, though the rows still differ by class: "auto" then turns to k-means.
 * `largest` is each document's topic, for a method that does not compare its weights at unit topics.
 */
export function readOffAs(
  { readOff, distance = 'cosine' }: { readOff: ReadOff | 'auto'; distance?: 'cosine' | 'euclidean' },
  concepts: Pick<Concepts, 'G' | 'W' | 'H'>,
  input: FitInput,
  largest?: Int32Array,
): Fit {
  const { G, H } = concepts;
  if (readOff !== 'kmeans') {
    const fit = readOffConcepts(concepts, largest);
    if (readOff === 'largest' || new Set(fit.homes).add(0).size > H.columns) return fit;
  }
  const fit = readOffBy('kmeans', concepts, input, distance);
  // A cluster's exemplars are those of its documents that weigh most in rebuilding it.
  const members = new Dense(H.pool, H.rows, fit.nodes.length, (document, node) => Number(fit.homes[document] === node));
  const shares = G.times(H.cross(members)).multiplied(members);
  fit.nodes.forEach((leaf, node) => {
    if (node > 0) leaf.exemplars = Array.from(heaviestTerms(G.rows, (document) => shares.at(document, node)).indices);
  });
  return readOff === 'auto' ? { ...fit, form: FELL_BACK } : fit;
}
