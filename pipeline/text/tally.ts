import type { ShardCounts } from './count-shard.js';
import { WORD_FILTERS } from './terms.js';

export type Rows = Pick<ShardCounts, 'starts' | 'indices' | 'counts'>;

/** Every term of a corpus before the frequency cut-offs, gathered shard by shard. */
export class Tally {
  readonly keys: string[] = [];
  /** Per term: the number of documents that hold it. */
  readonly frequencies: number[] = [];
  /** The shards' rows, in this tally's numbering. */
  readonly shards: Rows[] = [];
  readonly filtered = { numbers: 0, length: 0, stopWords: 0 };
  /** Per language of the analysis: the number of its documents. */
  readonly languages: number[] = [];
  documents = 0;
  readonly #numbers = new Map<string, number>();
  /** Per term: the real words behind it, and how often each occurs. */
  readonly #forms: { form: string; count: number }[][] = [];

  add({ keys, forms, formTerms, formCounts, starts, indices, counts, filtered, languages }: ShardCounts): void {
    const terms = keys.map((key) => this.#number(key));
    const frequencies = this.frequencies;
    for (let entry = 0; entry < indices.length; entry++) frequencies[(indices[entry] = terms[indices[entry]])]++;
    forms.forEach((form, at) => {
      const known = this.#forms[terms[formTerms[at]]];
      const same = known.find((other) => other.form === form);
      if (same) same.count += formCounts[at];
      else known.push({ form, count: formCounts[at] });
    });
    for (const filter of WORD_FILTERS) this.filtered[filter] += filtered[filter];
    languages.forEach(
      (documents, language) => (this.languages[language] = (this.languages[language] ?? 0) + documents),
    );
    this.shards.push({ starts, indices, counts });
    this.documents += starts.length - 1;
  }

  /** The real word that stands for a term: its commonest form, or the shortest of those. */
  wordFor(term: number): string {
    const byUse = this.#forms[term].toSorted(
      (a, b) => b.count - a.count || a.form.length - b.form.length || (a.form < b.form ? -1 : 1),
    );
    return byUse[0].form;
  }

  /** How many documents have a term that passes the test. */
  documentsWith(passes: (frequency: number) => boolean): number {
    let documents = 0;
    for (const { starts, indices } of this.shards) {
      for (let row = 0; row + 1 < starts.length; row++) {
        let entry = starts[row];
        while (entry < starts[row + 1] && !passes(this.frequencies[indices[entry]])) entry++;
        if (entry < starts[row + 1]) documents++;
      }
    }
    return documents;
  }

  #number(key: string): number {
    let number = this.#numbers.get(key);
    if (number === undefined) {
      this.#numbers.set(key, (number = this.keys.push(key) - 1));
      this.frequencies.push(0);
      this.#forms.push([]);
    }
    return number;
  }
}
