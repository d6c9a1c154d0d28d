import type { CountRows, TermCounter } from './term-counter.js';
import type { WordFilter } from './terms.js';
import type { TermIndex } from './term-index.js';

/** Numbers the terms of shard after shard. */
export interface Counter<Shard> extends Pick<TermCounter, 'uses' | 'frequencies' | 'languages'> {
  termIndex: Pick<TermIndex, 'keys' | 'forms' | 'terms'>;
  count: (shard: Shard) => CountRows;
}

/** Every term of a corpus before the frequency cut-offs, gathered shard by shard. */
export class Tally<Shard = never> {
  /** Their positions. */
  readonly nonAnswers: number[] = [];
  documents = 0;
  entries = 0;
  readonly #counter: Counter<Shard>;

  constructor(
    counter: Counter<Shard>,
    /** Where the rows go. */
    readonly shards: Iterable<CountRows> & { push(rows: CountRows): void },
  ) {
    this.#counter = counter;
  }

  get keys(): string[] {
    return this.#counter.termIndex.keys;
  }

  /** Per term: the number of documents that hold it. */
  get frequencies(): Int32Array {
    return this.#counter.frequencies.subarray(0, this.keys.length);
  }

  /** Per language of the analysis: the number of its documents. */
  get languages(): number[] {
    return this.#counter.languages;
  }

  /** How many words each filter took. */
  get filtered(): Record<WordFilter, number> {
    const [numbers, length, stopWords] = this.#counter.uses;
    return { numbers, length, stopWords };
  }

  add(shard: Shard): void {
    const rows = this.#counter.count(shard);
    this.shards.push(rows);
    for (const row of rows.nonAnswers) this.nonAnswers.push(this.documents + row);
    this.documents += rows.starts.length - 1;
    this.entries += rows.indices.length;
  }

  /** The real word that stands for each of some terms: its commonest form, or the shortest of those. */
  wordsFor(wanted: number[]): string[] {
    const { uses, termIndex } = this.#counter;
    const { forms, terms } = termIndex;
    // Each term's readings, as a chain that ends in 0, which is a filter.
    const latest = new Int32Array(this.keys.length);
    const earlier = new Int32Array(forms.length);
    for (let reading = 0; reading < forms.length; reading++) {
      if (terms[reading] < 0) continue;
      earlier[reading] = latest[terms[reading]];
      latest[terms[reading]] = reading;
    }
    return wanted.map((term) => {
      let [best, most] = ['', 0];
      for (let reading = latest[term]; reading > 0; reading = earlier[reading]) {
        const form = forms[reading];
        let count = uses[reading];
        for (let other = earlier[reading]; other > 0; other = earlier[other]) {
          if (forms[other] === form) count += uses[other];
        }
        if ((count - most || best.length - form.length || (form < best ? 1 : 0)) <= 0) continue;
        best = form;
        most = count;
      }
      return best;
    });
  }

  /** How many documents have a term that passes the test. */
  documentsWith(passes: (frequency: number) => boolean): number {
    const { frequencies } = this;
    let documents = 0;
    for (const { starts, indices } of this.shards) {
      for (let row = 0; row + 1 < starts.length; row++) {
        let entry = starts[row];
        while (entry < starts[row + 1] && !passes(frequencies[indices[entry]])) entry++;
        if (entry < starts[row + 1]) documents++;
      }
    }
    return documents;
  }
}
