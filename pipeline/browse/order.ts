import { statusOf, type TopicTree } from '../core/topic-tree.js';

/** Places in `keys`, the highest key first and ties in order. It sorts natively, on key and place as one integer. */
export function highestFirst(keys: Float32Array): Uint32Array {
  const bits = new Int32Array(keys.buffer, keys.byteOffset, keys.length);
  const pairs = new Uint32Array(2 * keys.length);
  for (let at = 0; at < keys.length; at++) {
    pairs[2 * at] = at;
    pairs[2 * at + 1] = bits[at] < 0 ? bits[at] : 0x7fffffff - bits[at];
  }
  new BigUint64Array(pairs.buffer).sort();
  return new Uint32Array(keys.length).map((_, at) => pairs[2 * at]);
}

/**
 * Every document, best first, then the outliers and the empty ones. Weights compare only within a leaf, so documents
 * go by their standing there, and a topic above several leaves opens with the best of each, in proportion.
 */
export function readingOrder(tree: TopicTree): Uint32Array {
  const sizes = new Map(tree.topics.map(({ id, size }) => [id, size]));
  const met = new Map<number, number>();
  const standing = new Float32Array(tree.homes.length);
  for (const document of highestFirst(tree.weights)) {
    const status = statusOf(tree, document);
    if (status !== 'assigned') {
      standing[document] = status === 'outlier' ? -2 : -3;
      continue;
    }
    const leaf = tree.homes[document];
    const better = met.get(leaf) ?? 0;
    met.set(leaf, better + 1);
    standing[document] = -(better + 0.5) / sizes.get(leaf)!;
  }
  return highestFirst(standing);
}
