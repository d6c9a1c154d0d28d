import type { ReadSample } from './read-sample.js';

/** A phrase as it would be shown, and how well that serves as the name of something, from 0 to 1. */
export interface Name {
  text: string;
  soundness: number;
}

/** A word or phrase that might name a leaf, or a topic above it. */
export interface Candidate {
  /** The keys of the words in it that tell something, sorted. */
  keys: string[];
  /** The share of the leaf's documents that it speaks for. */
  coverage: number;
  /** Its best form, and its best as a noun phrase. They are found on first use, since that may take the tagger. */
  name: () => Name;
  noun: () => Name;
}

/** The share of some documents that have a key. */
export type Shares = (key: string) => number;

/** What was read of a leaf. */
export interface LeafWords {
  size: number;
  sample: ReadSample;
  shares: Shares;
  /** In short texts: the words that most members use, and few others do. */
  defining: string[];
  /** Whether a word only frames what members say. */
  isFraming: (key: string) => boolean;
  valueOf: (key: string) => number;
  /** Its most telling words and their values, the highest first. */
  values: Map<string, number>;
  candidates: Candidate[];
}

/** A word's coverage × ln(its lift): high for one that most members use, and few others do. */
export const valueOf = (coverage: number, corpusShare: number): number =>
  coverage > corpusShare ? coverage * Math.log(coverage / Math.max(corpusShare, 1e-6)) : 0;

export function lazily<Value>(compute: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= compute());
}
