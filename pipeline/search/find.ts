import { hashOf, stringAt } from '../core/packed-strings.js';
import type { SearchIndex } from './build-index.js';
import type { Clause } from './query.js';
import { placesOf, type Segment } from './segment.js';
import type { WordKeys } from './word-keys.js';

/** Per document: 1 if every clause occurs in it. With no clauses, nothing is found. */
export function findDocuments(index: SearchIndex, clauses: Clause[], keys: WordKeys): Uint8Array {
  const found = new Uint8Array(index.documents).fill(clauses.length > 0 ? 1 : 0);
  const sequences = clauses.map(({ words, exact }) =>
    words.map((word) => wordsWith(index, keys.typed(word, exact), keys)),
  );
  let first = 0;
  for (const segment of index.segments) {
    const here = found.subarray(first, (first += segment.ends.length));
    for (const sequence of sequences) if (here.includes(1)) keepMatches(here, segment, sequence);
  }
  return found;
}

/** As `findDocuments`, where consecutive ranges of the documents have an index each. */
export function findInParts(parts: SearchIndex[], clauses: Clause[], keys: WordKeys): Uint8Array {
  const found = new Uint8Array(parts.reduce((sum, { documents }) => sum + documents, 0));
  let first = 0;
  for (const part of parts) {
    found.set(findDocuments(part, clauses, keys), first);
    first += part.documents;
  }
  return found;
}

function wordsWith({ table, words }: SearchIndex, wanted: string[], keys: WordKeys): number[] {
  const numbers = new Set<number>();
  for (const key of wanted) {
    for (let entry = table.heads[hashOf(key) % table.heads.length]; entry > 0; entry = table.next[entry]) {
      if (keys.written(stringAt(words, table.words[entry])).includes(key)) numbers.add(table.words[entry]);
    }
  }
  return [...numbers];
}

function keepMatches(found: Uint8Array, segment: Segment, sequence: number[][]): void {
  let places = placesOf(segment, sequence[0]);
  for (let at = 1; at < sequence.length && places.length > 0; at++) {
    places = rightAfter(places, placesOf(segment, sequence[at]));
  }
  const { ends } = segment;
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
