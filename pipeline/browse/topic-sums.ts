import { pack, type PackedStrings } from '../core/packed-strings.js';
import type { SparseMatrix } from '../core/sparse-matrix.js';
import { childrenOf, type Branching } from '../core/topic-tree.js';
import { profileTopics, type Profile } from '../describe/profiles.js';
import type { Centroid } from './mix.js';
import { highestFirst } from './order.js';
import { competitors } from './term-rankings.js';

/** The part of a topic's profile that may be ranked. Its terms are numbered from 0, and so are the other three. */
export interface LeadingTerms {
  profile: Profile;
  /** Per term: how many of all the tree's documents hold it. */
  backdrop: Uint32Array;
  keys: PackedStrings;
  words: PackedStrings;
}

/** All that browsing needs of the topics' profiles, by topic. */
export interface TopicSums {
  leading: Map<number, LeadingTerms>;
  /** Of the documents whose home it is. */
  own: Map<number, Centroid>;
  /** Per term of the matrix: how many of the tree's documents hold it. */
  frequencies: Uint32Array;
}

/** Gives, for each of these topics in turn, the profile of the documents whose home it is. */
export type OwnProfiles = (ids: number[]) => Iterable<Profile>;

export const ownProfilesIn =
  (matrix: SparseMatrix, homes: Int32Array): OwnProfiles =>
  (ids) => {
    const apart = ids.map((id) => ({ id, parent: null }));
    const profiles = profileTopics(matrix, apart, homes);
    return ids.map((id) => profiles.get(id)!);
  };

/** It holds only the whole profiles on one way down the tree. Each `own` keeps the heaviest `mostTerms`. */
export function sumTopics(
  topics: Branching[],
  ownProfiles: OwnProfiles,
  { keys, words }: { keys: string[]; words: string[] },
  mostTerms = Infinity,
): TopicSums {
  const children = childrenOf(topics);
  const ids: number[] = [];
  for (const stack = [topics[0].id]; stack.length > 0;) {
    ids.push(stack.pop()!);
    stack.push(...children.get(ids.at(-1)!)!.map(({ id }) => id));
  }
  const [cut, own] = [new Map<number, Profile>(), new Map<number, Centroid>()];
  const waiting: Profile[] = [];
  for (const mine of ownProfiles(ids.toReversed())) {
    const id = ids.pop()!;
    const below = waiting.splice(waiting.length - children.get(id)!.length);
    const whole = below.length > 0 ? addProfiles([mine, ...below], keys.length) : mine;
    waiting.push(whole);
    cut.set(id, partOf(whole, competitors(whole)));
    const { terms, sums } = heaviestOf(mine, mostTerms);
    own.set(id, { terms, sums });
  }

  const [root] = waiting;
  const frequencies = new Uint32Array(keys.length);
  root.terms.forEach((term, at) => (frequencies[term] = root.frequencies[at]));
  const named = ({ terms, ...profile }: Profile): LeadingTerms => ({
    profile: { ...profile, terms: terms.map((_, at) => at) },
    backdrop: terms.map((term) => frequencies[term]),
    keys: pack(Array.from(terms, (term) => keys[term])),
    words: pack(Array.from(terms, (term) => words[term])),
  });
  return { leading: new Map(Array.from(cut, ([id, profile]) => [id, named(profile)])), own, frequencies };
}

export const heaviestOf = (profile: Profile, most: number): Profile =>
  profile.terms.length <= most ? profile : partOf(profile, highestFirst(profile.sums).slice(0, most));

const partOf = ({ size, terms, sums, frequencies }: Profile, places: Uint32Array): Profile => ({
  size,
  terms: places.map((at) => terms[at]),
  sums: Float32Array.from(places, (at) => sums[at]),
  frequencies: places.map((at) => frequencies[at]),
});

export function addCentroids(centroids: Centroid[], terms: number): Centroid {
  if (centroids.length === 1) return centroids[0];
  const counted = centroids.map((own) => ({ ...own, size: 0, frequencies: new Uint32Array(own.terms.length).fill(1) }));
  return addProfiles(counted, terms);
}

/** As the profile of a parent with no documents of its own. */
function addProfiles(profiles: Profile[], terms: number): Profile {
  const none = { documents: 0, terms, starts: Uint32Array.of(0), indices: Uint32Array.of(), values: Float32Array.of() };
  const parent = profiles.length;
  const family = [{ id: parent, parent: null }, ...profiles.map((_, id) => ({ id, parent }))];
  return profileTopics(none, family, Int32Array.of(), new Map(profiles.entries())).get(parent)!;
}
