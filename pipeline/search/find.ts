import type { Lazy } from '../core/sliced.js';
import type { SearchIndex } from './build-index.js';
import type { Clause } from './query.js';
import { placesOf, type Segment } from './segment.js';
import type { WordKeys } from './word-keys.js';

/** Per document: 1 if every clause occurs in it. With no clauses, nothing is found. */
export function findDocuments(index: Lazy<SearchIndex>, clauses: Clause[], keys: WordKeys): Uint8Array {
  const found = new Uint8Array(index.reduce((sum, { ends }) => sum + ends.length, 0)).fill(clauses.length > 0 ? 1 : 0);
  let first = 0;
  for (const segment of index) {
    const here = found.subarray(first, (first += segment.ends.length));
    const ends = segment.ends.subarray();
    for (const clause of clauses) if (here.includes(1)) keepMatches(here, ends, endsOf(clause, segment, keys));
  }
  return found;
}

/** The places of the clause's last word, wherever all of it stands. */
function endsOf({ words, exact }: Clause, segment: Lazy<Segment>, keys: WordKeys): Uint32Array {
  const placesAt = (at: number) => placesOf(segment, keys.typed(words[at], exact), keys);
  let places = placesAt(0);
  for (let at = 1; at < words.length && places.length > 0; at++) places = rightAfter(places, placesAt(at));
  return places;
}

function keepMatches(found: Uint8Array, ends: Uint32Array, places: Uint32Array): void {
  for (let document = 0, at = 0; document < ends.length; document++) {
    const from = at;
    while (at < places.length && places[at] < ends[document]) at++;
    if (at === from) found[document] = 0;
  }
}

/** Those of `places` that directly follow one of `earlier`. It overwrites `places`. */
function rightAfter(earlier: Uint32Array, places: Uint32Array): Uint32Array {
  let kept = 0;
  for (let at = 0, before = 0; at < places.length && before < earlier.length;) {
    const wanted = earlier[before] + 1;
    if (places[at] > wanted) before++;
    else if (places[at++] === wanted) places[kept++] = wanted;
  }
  return places.subarray(0, kept);
}
