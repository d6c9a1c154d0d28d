import type { Analysis } from './analyser.js';
import type { Tokens } from './tokeniser.js';
import { TermIndex, withRoom } from './term-index.js';

/** Some documents' terms, each document's in the order they were met, with their counts. */
export interface CountRows {
  starts: Uint32Array;
  indices: Uint32Array;
  counts: Uint16Array;
  /** The rows that are non-answers. */
  nonAnswers: number[];
}

const MAX_REPEATS = 0xffff;

/** Counts the terms of shard after shard, under one numbering. */
export class TermCounter {
  readonly termIndex: TermIndex;
  /** Per reading of the vocabulary: how often it occurs. */
  uses: Int32Array = new Int32Array(0);
  /** Per term: the number of documents that hold it. */
  frequencies: Int32Array = new Int32Array(0);
  /** Per language of the analysis: the number of its documents. */
  readonly languages: number[];
  /** Scratch: per term, zero between documents; and a shard's entries. */
  #repeats: Int32Array = new Int32Array(0);
  #entries = new Uint32Array(0);
  #counts = new Uint16Array(0);

  constructor(analysis: Analysis) {
    this.termIndex = new TermIndex(analysis);
    this.languages = analysis.languages.map(() => 0);
  }

  /** Leaves the tokens' words replaced with their readings. */
  count(tokens: Tokens): CountRows {
    for (const language of this.termIndex.read(tokens)) this.languages[language]++;
    const { keys, forms } = this.termIndex;
    this.uses = withRoom(this.uses, forms.length);
    this.frequencies = withRoom(this.frequencies, keys.length);
    this.#repeats = withRoom(this.#repeats, keys.length);
    if (this.#entries.length <= tokens.words.length) {
      this.#entries = new Uint32Array(Math.ceil(1.25 * tokens.words.length) + 1);
      this.#counts = new Uint16Array(this.#entries.length);
    }
    const starts = new Uint32Array(tokens.starts.length);
    for (let row = 1; row < starts.length; row++) {
      const start = starts[row - 1];
      const end = withoutFiltered(
        tokens.words,
        tokens.starts[row - 1],
        tokens.starts[row],
        this.uses,
        this.#entries,
        start,
      );
      starts[row] = this.#countRow(start, end);
    }
    const entries = starts[starts.length - 1];
    return {
      starts,
      indices: this.#entries.slice(0, entries),
      counts: this.#counts.slice(0, entries),
      nonAnswers: tokens.nonAnswers,
    };
  }

  /** Turns a stretch of the entries from readings into distinct terms, and gives its new end. */
  #countRow(start: number, to: number): number {
    const { uses, frequencies } = this;
    const { terms } = this.termIndex;
    const repeats = this.#repeats;
    const entries = this.#entries;
    const counts = this.#counts;
    let end = start;
    for (let at = start; at < to; at++) {
      const reading = entries[at];
      uses[reading]++;
      const term = terms[reading];
      // Always written, and kept if the term is new.
      entries[end] = term;
      end = (end + ((repeats[term]++ - 1) >>> 31)) | 0;
    }
    for (let entry = start; entry < end; entry++) {
      const term = entries[entry];
      counts[entry] = Math.min(repeats[term], MAX_REPEATS);
      repeats[term] = 0;
      frequencies[term]++;
    }
    return end;
  }
}

/** Copies the readings that are terms, and counts those of the three filters, with no branch to guess wrong. */
function withoutFiltered(
  readings: Uint32Array,
  from: number,
  to: number,
  uses: Int32Array,
  kept: Uint32Array,
  start: number,
): number {
  let end = start;
  let first = 0;
  let firstTwo = 0;
  for (let at = from; at < to; at++) {
    const reading = readings[at] | 0;
    kept[end] = reading;
    end = (end + ((2 - reading) >>> 31)) | 0;
    first = (first + ((reading - 1) >>> 31)) | 0;
    firstTwo = (firstTwo + ((reading - 2) >>> 31)) | 0;
  }
  uses[0] += first;
  uses[1] += firstTwo - first;
  uses[2] += to - from - (end - start) - firstTwo;
  return end;
}
