import type { Analysis } from './analyser.js';
import { TermCounter, type CountRows } from './term-counter.js';
import { WORD_FILTERS } from './terms.js';
import { createTokeniser, type Tokens } from './tokeniser.js';
import { withRoom } from './term-index.js';

/** The term counts of some documents, with the terms numbered from 0 in the order they were met. */
export interface ShardCounts extends CountRows {
  keys: string[];
  /** Each real word that was seen, its term, and how often it occurs. */
  forms: string[];
  formTerms: Uint32Array;
  formCounts: Uint32Array;
  /** How many words each filter took, and how many documents each language has. */
  filtered: number[];
  languages: number[];
}

/** Counts shards that each stand alone, and remembers what it has worked out about each word. */
export class ShardCounter {
  readonly #analysis: Analysis;
  readonly #counter: TermCounter;
  #tokenise?: (texts: string[]) => Tokens;
  /** Scratch: per term, one more than its number in the shard. */
  #places: Int32Array = new Int32Array(0);

  constructor(analysis: Analysis) {
    this.#analysis = analysis;
    this.#counter = new TermCounter(analysis);
  }

  /** How many different words it has met. */
  get words(): number {
    return this.#counter.termIndex.forms.length;
  }

  count(texts: string[]): ShardCounts {
    this.#tokenise ??= createTokeniser(this.#analysis, -1);
    return this.countTokens(this.#tokenise(texts));
  }

  countTokens(tokens: Tokens): ShardCounts {
    const { starts, indices, counts, nonAnswers } = this.#counter.count(tokens);
    const { uses, termIndex, languages } = this.#counter;
    const places = (this.#places = withRoom(this.#places, termIndex.keys.length));
    const met: number[] = [];
    for (let entry = 0; entry < indices.length; entry++) {
      indices[entry] = (places[indices[entry]] ||= met.push(indices[entry])) - 1;
    }

    const forms: string[] = [];
    const formTerms: number[] = [];
    const formCounts: number[] = [];
    for (let at = 0; at < tokens.words.length; at++) {
      const reading = tokens.words[at];
      if (uses[reading] === 0 || termIndex.terms[reading] < 0) continue;
      forms.push(termIndex.forms[reading]);
      formTerms.push(places[termIndex.terms[reading]] - 1);
      formCounts.push(uses[reading]);
      uses[reading] = 0;
    }
    for (const term of met) places[term] = 0;
    const keys = met.map((term) => termIndex.keys[term]);
    const totals = { filtered: [...uses.subarray(0, WORD_FILTERS.length)], languages: [...languages] };
    uses.fill(0, 0, WORD_FILTERS.length);
    languages.fill(0);
    return {
      ...totals,
      starts,
      indices,
      counts,
      nonAnswers,
      keys,
      forms,
      formTerms: new Uint32Array(formTerms),
      formCounts: new Uint32Array(formCounts),
    };
  }
}

let latest: { key: string; counter: ShardCounter } | undefined;

interface CountJob {
  analysis: Analysis;
  texts: string[];
  /** The thread forgets its words once it has met this many. */
  mostWords?: number;
}

/** Counts a shard for another thread or machine. Shards of one corpus come in a row, so the thread keeps its counter. */
export function countShard({ analysis, texts, mostWords = Infinity }: CountJob): ShardCounts {
  const key = JSON.stringify(analysis);
  const counter = latest?.key === key ? latest.counter : new ShardCounter(analysis);
  // One that throws may be left half way through a shard.
  latest = undefined;
  const counts = counter.count(texts);
  if (counter.words < mostWords) latest = { key, counter };
  return counts;
}
