import { approximateNeighbours } from '../../matrix/approximate-neighbours.js';
import type { Groups } from '../../matrix/groups.js';
import { SharedVectors } from '../../matrix/vectors.js';

const ROUNDS = 3;

/** With few documents, far neighbours are about something else. */
const neighboursFor = (documents: number) => Math.min(15, Math.floor(0.3 * Math.sqrt(documents)));

/**
 * Replaces each vector, a few times over, by the mean direction of itself and its neighbours in the symmetric
 * k-nearest-neighbour graph. That draws dense regions together, as UMAP does, and takes out what is one text's own.
 */
export function smooth(vectors: SharedVectors, seed: number): void {
  const { pool, rows, dimensions } = vectors;
  const count = neighboursFor(rows);
  if (count < 2) return;
  pool.arena.scoped(() => {
    const graph = symmetricGraph(vectors, approximateNeighbours(vectors, count, seed), count);
    const into = new SharedVectors(pool, rows, dimensions);
    for (let round = 0; round < ROUNDS; round++) vectors.values.set(vectors.sums(graph, { unit: true, into }).values);
  });
}

/** Each row's group is itself, its neighbours and those whose neighbour it is. A mutual neighbour counts twice. */
function symmetricGraph({ pool, rows }: SharedVectors, neighbours: Uint32Array, count: number): Groups {
  const [bounds, list] = [pool.arena.u32(rows + 1), pool.arena.u32(rows + 2 * neighbours.length)];
  for (let at = 0; at < neighbours.length; at++) bounds[neighbours[at] + 1]++;
  for (let row = 0; row < rows; row++) bounds[row + 1] += bounds[row] + count + 1;
  const next = bounds.slice();
  for (let row = 0; row < rows; row++) {
    list[next[row]++] = row;
    for (let at = row * count; at < (row + 1) * count; at++) {
      list[next[row]++] = neighbours[at];
      list[next[neighbours[at]]++] = row;
    }
  }
  return { bounds, list };
}
