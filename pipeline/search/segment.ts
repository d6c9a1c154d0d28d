/** Stands after each of a document's texts, so that no phrase runs from one into the next. */
export const GAP = -1;

const BYTES_BY_LEADING_ZEROS = Uint8Array.from({ length: 33 }, (_, zeros) => Math.ceil((32 - zeros) / 7) || 1);

/** Where each word stands in a range of documents, counting words from the start of the range. */
export interface Segment {
  /** Per document: the place after its last word. */
  ends: Uint32Array;
  /** The numbers of the words that occur, ascending, and where each one's list starts in `steps`. */
  words: Uint32Array;
  starts: Uint32Array;
  /** The steps from each place to the next, seven bits to a byte: under two bytes for a word of text. */
  steps: Uint8Array;
}

export function buildSegment(stream: Int32Array, ends: number[], vocabularySize: number): Segment {
  const latest = new Uint32Array(vocabularySize);
  const next = new Uint32Array(vocabularySize);
  for (let place = 0; place < stream.length; place++) {
    const word = stream[place];
    if (word === GAP) continue;
    next[word] += BYTES_BY_LEADING_ZEROS[Math.clz32(place - latest[word])];
    latest[word] = place;
  }
  const words = placesAboveZero(next);
  const starts = new Uint32Array(words.length + 1);
  words.forEach((word, at) => {
    starts[at + 1] = starts[at] + next[word];
    next[word] = starts[at];
  });

  const steps = new Uint8Array(starts[words.length]);
  latest.fill(0);
  for (let place = 0; place < stream.length; place++) {
    const word = stream[place];
    if (word === GAP) continue;
    let step = place - latest[word];
    for (; step > 127; step >>>= 7) steps[next[word]++] = step | 128;
    steps[next[word]++] = step;
    latest[word] = place;
  }
  return { ends: Uint32Array.from(ends), words, starts, steps };
}

function placesAboveZero(values: Uint32Array): Uint32Array {
  const places: number[] = [];
  for (let at = 0; at < values.length; at++) if (values[at] > 0) places.push(at);
  return new Uint32Array(places);
}

/** The places of any of these words, ascending. */
export function placesOf({ words, starts, steps }: Segment, wanted: number[]): Uint32Array {
  const lists = wanted.map((word) => search(words, word)).filter((at) => at >= 0);
  const places = new Uint32Array(lists.reduce((bytes, at) => bytes + starts[at + 1] - starts[at], 0));
  let count = 0;
  for (const list of lists) {
    for (let at = starts[list], end = starts[list + 1], place = 0; at < end;) {
      let shift = 0;
      for (; steps[at] > 127; shift += 7) place += (steps[at++] & 127) << shift;
      places[count++] = place += steps[at++] << shift;
    }
  }
  return lists.length > 1 ? places.subarray(0, count).sort() : places.subarray(0, count);
}

function search(sorted: Uint32Array, value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return sorted[low] === value ? low : -1;
}
