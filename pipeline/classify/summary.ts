import { leavesOf, topicName } from '../core/topic-tree.js';
import type { ClassifiedShard } from './classify.js';
import type { Model } from './model.js';
import { COMMON, UNKNOWN } from './vectorise.js';

const WORDS_TOLD = 12;
/** When more stems than this are being counted, those seen once are dropped. */
const MAX_STEMS = 200_000;
/** Poor fits are notable at this many times the share expected, and this many standard deviations above it. */
const NOTABLE = { times: 2, deviations: 3, fewest: 3 };

export interface Summary {
  documents: number;
  empty: number;
  /** They are among the empty documents. */
  nonAnswers: number;
  /** The leaves that got documents, the fullest first. */
  topics: { id: string; label: string; documents: number; poor: number }[];
  poor: {
    documents: number;
    /** Of the documents that are not empty. */
    share: number;
    expected: number;
    notable: boolean;
    /** Common in the poor fits and empty documents, and not in the run's own. */
    words: string[];
  };
}

interface Stem {
  documents: number;
  /** Among the run's own documents. */
  usualShare: number;
  word: string;
  uses: number;
}

/** Counts where documents go, and gathers what those that do not fit have in common. */
export class Summariser {
  readonly #topics: Map<string, Summary['topics'][number]>;
  readonly #stems = new Map<string, Stem>();
  readonly #counts = { documents: 0, empty: 0, nonAnswers: 0, poor: 0 };

  constructor(private readonly model: Model) {
    const topics = leavesOf(model.topics).map(({ id, label }) => ({ id: topicName(id), label, documents: 0, poor: 0 }));
    this.#topics = new Map(topics.map((topic) => [topic.id, topic]));
  }

  add(classified: ClassifiedShard): void {
    const { starts, indices, keys, nonAnswers } = classified.shard;
    this.#counts.nonAnswers += nonAnswers.length;
    const frequencies = new Uint32Array(keys.length);
    classified.classifications.forEach(({ topic: id, fit }, document) => {
      this.#counts.documents++;
      if (id === null) this.#counts.empty++;
      else this.#topics.get(id)!.documents++;
      if (fit === 'good') return;
      if (fit === 'poor') {
        this.#counts.poor++;
        this.#topics.get(id!)!.poor++;
      }
      for (let entry = starts[document]; entry < starts[document + 1]; entry++) frequencies[indices[entry]]++;
    });
    this.#addStems(classified, frequencies);
  }

  get summary(): Summary {
    const { documents, empty, nonAnswers, poor } = this.#counts;
    const { expected } = this.model.bar;
    const assigned = documents - empty;
    const usual = expected * assigned;
    const byChance = usual + NOTABLE.deviations * Math.sqrt(usual * (1 - expected));
    const notable = poor >= Math.max(NOTABLE.fewest, NOTABLE.times * usual, byChance);
    return {
      documents,
      empty,
      nonAnswers,
      topics: [...this.#topics.values()]
        .filter((topic) => topic.documents > 0)
        .sort((a, b) => b.documents - a.documents),
      poor: {
        documents: poor,
        share: poor && poor / assigned,
        expected,
        notable,
        words: this.#words(poor + empty - nonAnswers),
      },
    };
  }

  #addStems({ shard: { keys, forms, formTerms, formCounts }, terms }: ClassifiedShard, frequencies: Uint32Array): void {
    const stems = keys.map((key, at) => {
      if (frequencies[at] === 0 || terms[at] === COMMON) return undefined;
      const usualShare = terms[at] === UNKNOWN ? 1 / this.model.documents : Math.exp(-this.model.idf[terms[at]]);
      const stem = this.#stems.get(key) ?? { documents: 0, usualShare, word: key, uses: 0 };
      stem.documents += frequencies[at];
      this.#stems.set(key, stem);
      return stem;
    });
    forms.forEach((word, at) => {
      const stem = stems[formTerms[at]];
      if (stem && formCounts[at] > stem.uses) Object.assign(stem, { word, uses: formCounts[at] });
    });
    if (this.#stems.size <= MAX_STEMS) return;
    for (const [key, { documents }] of this.#stems) if (documents === 1) this.#stems.delete(key);
  }

  /** Plain counts would put first the words that any document has. */
  #words(misfits: number): string[] {
    const excess = ({ documents, usualShare }: Stem) => documents * Math.log(documents / misfits / usualShare);
    return [...this.#stems.values()]
      .filter((stem) => stem.documents > 1 && excess(stem) > 0)
      .sort((a, b) => excess(b) - excess(a))
      .slice(0, WORDS_TOLD)
      .map(({ word }) => word);
  }
}
