import type { ShardCounts } from './count-shard.js';
import { Lexicon } from './lexicon.js';
import { MergedTerms } from './merged-terms.js';
import { WordLimit } from './size-limit.js';
import type { Counter } from './tally.js';
import type { CountRows } from './term-counter.js';
import { WORD_FILTERS } from './terms.js';
import { withRoom } from './term-index.js';

const asLines = (items: string[]) => (items.length > 0 ? `${items.join('\n')}\n` : '');

/** Brings shards that were counted apart under one numbering, as if one `TermCounter` had counted them all. */
export class ShardMerger extends MergedTerms implements Counter<ShardCounts> {
  readonly #keys = new Lexicon();
  readonly #readings = new Lexicon();
  readonly #limit = new WordLimit();

  count(shard: ShardCounts): CountRows {
    const { starts, indices, counts } = shard;
    const { keys } = this.termIndex;
    const terms = this.#keys.numbersOf(asLines(shard.keys));
    this.#keys.takeNewWords();
    terms.forEach((term, at) => (keys[term] ??= shard.keys[at]));
    const frequencies = (this.frequencies = withRoom(this.frequencies, keys.length));
    for (let entry = 0; entry < indices.length; entry++) frequencies[(indices[entry] = terms[indices[entry]])]++;

    this.#addForms(shard, terms);
    shard.filtered.forEach((count, filter) => (this.uses[filter] += count));
    shard.languages.forEach((count, language) => (this.languages[language] += count));
    return { starts, indices, counts, nonAnswers: shard.nonAnswers };
  }

  #addForms({ keys, forms, formTerms, formCounts }: ShardCounts, terms: Uint32Array): void {
    const { termIndex } = this;
    const numbers = this.#readings.numbersOf(asLines(forms.map((form, at) => `${keys[formTerms[at]]}\t${form}`)));
    this.#limit.admit(this.#readings.takeNewWords());
    termIndex.terms = withRoom(termIndex.terms, termIndex.forms.length + forms.length);
    this.uses = withRoom(this.uses, termIndex.terms.length);
    numbers.forEach((number, at) => {
      const reading = WORD_FILTERS.length + number;
      termIndex.forms[reading] ??= forms[at];
      termIndex.terms[reading] = terms[formTerms[at]];
      this.uses[reading] += formCounts[at];
    });
  }
}
