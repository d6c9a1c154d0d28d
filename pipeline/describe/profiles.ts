import type { SparseMatrix } from '../matrix/sparse.js';
import { childrenOf, type Branching } from '../tree/topic-tree.js';

/** A topic's documents added up: for each term they hold, its total weight and how many hold it. */
export interface Profile {
  size: number;
  terms: Uint32Array;
  sums: Float32Array;
  holders: Uint32Array;
}

/** Every topic's profile, by its id, from one pass over the matrix. Those that are `known` are not made again. */
export function profileTopics(
  matrix: SparseMatrix,
  topics: Branching[],
  homes: Int32Array,
  known?: Map<number, Profile>,
): Map<number, Profile> {
  const residents = new Map(topics.map(({ id }) => [id, [] as number[]]));
  homes.forEach((home, document) => residents.get(home)?.push(document));
  const children = childrenOf(topics);

  const { starts, indices, values } = matrix;
  const sums = new Float64Array(matrix.terms);
  const holders = new Uint32Array(matrix.terms);
  const seen = new Uint32Array(matrix.terms);
  const profiles = new Map<number, Profile>();
  for (const { id } of topics.toReversed()) {
    if (known?.has(id)) {
      profiles.set(id, known.get(id)!);
      continue;
    }
    let distinct = 0;
    let size = 0;
    for (const document of residents.get(id)!) {
      size++;
      for (let entry = starts[document]; entry < starts[document + 1]; entry++) {
        const term = indices[entry];
        if (holders[term]++ === 0) seen[distinct++] = term;
        sums[term] += values[entry];
      }
    }
    for (const child of children.get(id)!) {
      const below = profiles.get(child.id)!;
      size += below.size;
      for (let at = 0; at < below.terms.length; at++) {
        const term = below.terms[at];
        if (holders[term] === 0) seen[distinct++] = term;
        holders[term] += below.holders[at];
        sums[term] += below.sums[at];
      }
    }
    const terms = seen.slice(0, distinct);
    const profile = { size, terms, sums: new Float32Array(distinct), holders: new Uint32Array(distinct) };
    for (let at = 0; at < distinct; at++) {
      profile.sums[at] = sums[terms[at]];
      profile.holders[at] = holders[terms[at]];
      sums[terms[at]] = holders[terms[at]] = 0;
    }
    profiles.set(id, profile);
  }
  return profiles;
}

/** A profile's sums, indexed by term. */
export function denseSums({ terms, sums }: Profile, vocabularySize: number): Float32Array {
  const dense = new Float32Array(vocabularySize);
  for (let at = 0; at < terms.length; at++) dense[terms[at]] = sums[at];
  return dense;
}
