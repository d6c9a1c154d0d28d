import type { Analysis } from './analyser.js';
import type { Counter } from './tally.js';
import { WORD_FILTERS } from './terms.js';

/** The totals of a `TermCounter`, for those that gather them from shards which were counted apart. */
export abstract class MergedTerms implements Omit<Counter<never>, 'count'> {
  readonly termIndex: Counter<never>['termIndex'] = {
    keys: [],
    forms: WORD_FILTERS.map(() => ''),
    terms: new Int32Array(WORD_FILTERS.length).fill(-1),
  };
  uses: Int32Array = new Int32Array(WORD_FILTERS.length);
  frequencies: Int32Array = new Int32Array(0);
  readonly languages: number[];

  constructor(analysis: Analysis) {
    this.languages = analysis.languages.map(() => 0);
  }
}
