import { TermCounter } from '../text/term-counter.js';
import { withRoom } from '../text/term-index.js';
import { createTokeniser, type Tokens } from '../text/tokeniser.js';
import type { ModelVocabulary } from './model.js';
import { COMMON, termFinder, vectorise, type VectorisedShard } from './vectorise.js';

/** What is known of each word is forgotten once the different words have this many characters, to bound the memory. */
const MOST_WORD_CHARACTERS = 3_000_000;

/** The stems of some documents, less the common ones. */
export interface Stems {
  keys: string[];
  /** Per stem: its term or UNKNOWN, and how many of the documents hold it. */
  terms: number[];
  documents: number[];
  /** Per stem: that of their forms which the whole shard uses most, and how often. */
  words: string[];
  uses: number[];
}

export interface CountedShard extends VectorisedShard {
  /** Call it before the next shard is counted. */
  stemsOf(documents: number[]): Stems;
}

/** Turns shard after shard of texts into a model's vectors, and looks each different word up only once. */
export class TextCounter {
  readonly #termOf: (key: string) => number;
  #tokenise!: (texts: string[]) => Tokens;
  #counter!: TermCounter;
  #wordCharacters = Infinity;
  /** Per stem of the counter, as far as `#stems`: its term. */
  #terms: Int32Array = new Int32Array(0);
  #stems = 0;
  /** Scratch: per stem of the counter, one more than its place in a list. */
  #places: Int32Array = new Int32Array(0);

  constructor(private readonly vocabulary: ModelVocabulary) {
    this.#termOf = termFinder(vocabulary);
  }

  count(texts: string[]): CountedShard {
    if (this.#wordCharacters > MOST_WORD_CHARACTERS) this.#startAfresh();
    const tokens = this.#tokenise(texts);
    this.#wordCharacters += tokens.newWords.length;
    this.#counter.uses.fill(0);
    const shard = this.#counter.count(tokens);
    const { keys } = this.#counter.termIndex;
    this.#terms = withRoom(this.#terms, keys.length);
    for (; this.#stems < keys.length; this.#stems++) this.#terms[this.#stems] = this.#termOf(keys[this.#stems]);
    return {
      ...vectorise(this.vocabulary, shard, this.#terms),
      stemsOf: (documents) => this.#stemsOf(shard, tokens, documents),
    };
  }

  #startAfresh(): void {
    this.#tokenise = createTokeniser(this.vocabulary.analysis, 0);
    this.#counter = new TermCounter(this.vocabulary.analysis);
    this.#wordCharacters = this.#stems = 0;
  }

  #stemsOf({ starts, indices }: VectorisedShard['shard'], readings: Tokens, wanted: number[]): Stems {
    const { uses: allUses, termIndex } = this.#counter;
    const places = (this.#places = withRoom(this.#places, this.#stems));
    const met: number[] = [];
    const documents: number[] = [];
    for (const document of wanted) {
      for (let entry = starts[document]; entry < starts[document + 1]; entry++) {
        const stem = indices[entry];
        if (this.#terms[stem] === COMMON) continue;
        if (places[stem] > 0) documents[places[stem] - 1]++;
        else documents[(places[stem] = met.push(stem)) - 1] = 1;
      }
    }
    const [words, uses] = [met.map(() => ''), met.map(() => 0)];
    const { terms: stemOf, forms, keys } = termIndex;
    for (const document of wanted) {
      for (let at = readings.starts[document]; at < readings.starts[document + 1]; at++) {
        const reading = readings.words[at];
        const place = stemOf[reading] < 0 ? -1 : places[stemOf[reading]] - 1;
        if (place < 0 || allUses[reading] <= uses[place]) continue;
        uses[place] = allUses[reading];
        words[place] = forms[reading];
      }
    }
    for (const stem of met) places[stem] = 0;
    return { keys: met.map((stem) => keys[stem]), terms: met.map((stem) => this.#terms[stem]), documents, words, uses };
  }
}
