import { MergedTerms } from '../merged-terms.js';
import { withRoom } from '../term-index.js';
import { WORD_FILTERS } from '../terms.js';
import type { ShardWords } from './count-job.js';
import { wordAt, WordNumbers } from './word-list.js';

/** Counts exactly, over all shards, the terms that may be frequent and their real words. */
export class Candidates extends MergedTerms {
  readonly #keys = new WordNumbers();
  readonly #forms = new WordNumbers();

  /** Gives each of the shard's terms its number here, or −1 if it does not pass. */
  add(shard: ShardWords, passes: (term: number) => boolean): Int32Array {
    const { keys } = this.termIndex;
    const numbers = new Int32Array(shard.frequencies.length).fill(-1);
    const frequencies = (this.frequencies = withRoom(this.frequencies, keys.length + numbers.length));
    for (let term = 0; term < numbers.length; term++) {
      if (!passes(term)) continue;
      const number = (numbers[term] = this.#keys.numberOf(shard.keys, term));
      if (number === keys.length) keys.push(wordAt(shard.keys, term));
      frequencies[number] += shard.frequencies[term];
    }
    this.#addForms(shard, numbers);
    shard.filtered.forEach((count, filter) => this.#use(filter, count));
    shard.languages.forEach((count, language) => (this.languages[language] += count));
    return numbers;
  }

  #addForms({ forms: list, formTerms, formCounts }: ShardWords, numbers: Int32Array): void {
    const { termIndex } = this;
    const { forms } = termIndex;
    const terms = (termIndex.terms = withRoom(termIndex.terms, forms.length + formTerms.length));
    this.uses = withRoom(this.uses, terms.length);
    for (let form = 0; form < formTerms.length; form++) {
      const term = numbers[formTerms[form]];
      if (term < 0) continue;
      const reading = WORD_FILTERS.length + this.#forms.numberOf(list, form);
      if (reading === forms.length) {
        forms.push(wordAt(list, form));
        terms[reading] = term;
      }
      this.#use(reading, formCounts[form]);
    }
  }

  #use(reading: number, count: number): void {
    this.uses[reading] = Math.min(this.uses[reading] + count, 2 ** 31 - 1);
  }
}
