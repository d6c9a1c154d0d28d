import type { SparseMatrix } from '../core/sparse-matrix.js';
import { childrenOf, membersOf, type Branching } from '../core/topic-tree.js';

/** A topic's documents added up: for each term they hold, its total weight and how many hold it. */
export interface Profile {
  size: number;
  terms: Uint32Array;
  sums: Float32Array;
  frequencies: Uint32Array;
}

/** Every topic's profile, by its id, from one pass over the matrix. Those that are `known` are not made again. */
export function profileTopics(
  matrix: SparseMatrix,
  topics: Branching[],
  homes: Int32Array,
  known?: Map<number, Profile>,
): Map<number, Profile> {
  const ids = topics.map(({ id }) => id);
  const members = membersOf(ids, homes);
  const children = childrenOf(topics);

  const total = new Total(matrix.terms);
  const profiles = new Map<number, Profile>();
  for (const { id } of topics.toReversed()) {
    if (known?.has(id)) {
      profiles.set(id, known.get(id)!);
      continue;
    }
    for (const document of members.get(id)!) total.addDocument(matrix, document);
    for (const child of children.get(id)!) total.addProfile(profiles.get(child.id)!);
    profiles.set(id, total.take());
  }
  return profiles;
}

/** A profile in the making. Its loops are methods of their own, since short functions are optimised sooner. */
class Total {
  private readonly sums: Float64Array;
  private readonly frequencies: Uint32Array;
  private readonly seen: Uint32Array;
  private distinct = 0;
  private size = 0;

  constructor(terms: number) {
    this.sums = new Float64Array(terms);
    this.frequencies = new Uint32Array(terms);
    this.seen = new Uint32Array(terms);
  }

  addDocument({ starts, indices, values }: SparseMatrix, document: number): void {
    const { sums, frequencies, seen } = this;
    this.size++;
    for (let entry = starts[document], end = starts[document + 1]; entry < end; entry++) {
      const term = indices[entry];
      if (frequencies[term]++ === 0) seen[this.distinct++] = term;
      sums[term] += values[entry];
    }
  }

  addProfile(profile: Profile): void {
    const { sums, frequencies, seen } = this;
    this.size += profile.size;
    for (let at = 0; at < profile.terms.length; at++) {
      const term = profile.terms[at];
      if (frequencies[term] === 0) seen[this.distinct++] = term;
      frequencies[term] += profile.frequencies[at];
      sums[term] += profile.sums[at];
    }
  }

  /** Gives what was added, and starts afresh. */
  take(): Profile {
    const { sums, frequencies, distinct, size } = this;
    const terms = this.seen.slice(0, distinct);
    const profile = { size, terms, sums: new Float32Array(distinct), frequencies: new Uint32Array(distinct) };
    this.distinct = this.size = 0;
    for (let at = 0; at < distinct; at++) {
      profile.sums[at] = sums[terms[at]];
      profile.frequencies[at] = frequencies[terms[at]];
      sums[terms[at]] = frequencies[terms[at]] = 0;
    }
    return profile;
  }
}

/** A profile's sums, indexed by term. */
export function denseSums({ terms, sums }: Profile, vocabularySize: number): Float32Array {
  const dense = new Float32Array(vocabularySize);
  for (let at = 0; at < terms.length; at++) dense[terms[at]] = sums[at];
  return dense;
}
