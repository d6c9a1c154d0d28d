import { leavesOf, NOWHERE, topicName } from '../core/topic-tree.js';
import type { ClassifiedShard } from './classifier.js';
import type { Model } from './model.js';
import type { Stems } from './text-counter.js';
import { UNKNOWN } from './vectorise.js';

const WORDS_TOLD = 12;
/** When more stems than this are being counted, the rarest are dropped. */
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
  readonly #topics: Map<number, Summary['topics'][number]>;
  readonly #stems = new Map<string, Stem>();
  readonly #counts = { documents: 0, empty: 0, nonAnswers: 0, poor: 0 };

  constructor(private readonly model: Model) {
    const leaves = leavesOf(model.topics);
    this.#topics = new Map(leaves.map(({ id, label }) => [id, { id: topicName(id), label, documents: 0, poor: 0 }]));
  }

  add({ topics, poor, nonAnswers, misfitStems }: ClassifiedShard): void {
    this.#counts.documents += topics.length;
    this.#counts.nonAnswers += nonAnswers;
    topics.forEach((id, document) => {
      if (id === NOWHERE) return void this.#counts.empty++;
      const topic = this.#topics.get(id)!;
      topic.documents++;
      topic.poor += poor[document];
      this.#counts.poor += poor[document];
    });
    this.#addStems(misfitStems);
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

  #addStems({ keys, terms, documents, words, uses }: Stems): void {
    keys.forEach((key, at) => {
      let stem = this.#stems.get(key);
      if (!stem) {
        const usualShare = terms[at] === UNKNOWN ? 1 / this.model.documents : Math.exp(-this.model.idf[terms[at]]);
        this.#stems.set(key, (stem = { documents: 0, usualShare, word: key, uses: 0 }));
      }
      stem.documents += documents[at];
      if (uses[at] > stem.uses) [stem.word, stem.uses] = [words[at], uses[at]];
    });
    if (this.#stems.size <= MAX_STEMS) return;
    for (let fewest = 2; this.#stems.size > MAX_STEMS / 2; fewest *= 2) {
      for (const [key, { documents }] of this.#stems) if (documents < fewest) this.#stems.delete(key);
    }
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
