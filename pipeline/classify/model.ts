import type { Analysis } from '../text/analyser.js';
import { cutTree } from '../core/cut.js';
import type { LeafSums } from '../vectors/leaf-model.js';
import type { Topic } from '../core/topic-tree.js';
import type { Meaning, MeaningSpace } from '../core/meaning.js';
import type { FitThreshold } from './fit-threshold.js';

/** How a new text becomes a row of the run's matrix. */
export interface ModelVocabulary {
  analysis: Analysis;
  /** The number of documents that it was learnt from. */
  documents: number;
  /** Per term: its stem, and its inverse document frequency. */
  keys: string[];
  idf: Float64Array;
  /** Stems that were too widespread to be terms, and so are no news in a new text. */
  common: string[];
}

/** The part of a model that places a text by what it means. */
export interface ModelMeaning {
  encoder: string;
  digest: string;
  space: MeaningSpace;
  /** The sum of each leaf's documents. */
  leaves: Meaning;
}

/** All that is needed to put new documents into a tree. */
export interface Model extends ModelVocabulary {
  topics: Topic[];
  sums: LeafSums;
  /** Per leaf of `sums`: the topic that its documents go to, which after a cut may be an ancestor. */
  leafTopics: number[];
  /** By the name that it has in a model file. */
  bar: FitThreshold;
  meaning?: ModelMeaning;
}

/** The model for a cut of its tree. Documents are still matched with the finest leaves, so that cuts agree. */
export function withTopics(model: Model, topics: Topic[]): Model {
  const kept = new Set(topics.map(({ id }) => id));
  const standsFor = new Map<number | null, number>();
  for (const { id, parent } of model.topics) standsFor.set(id, kept.has(id) ? id : standsFor.get(parent)!);
  return { ...model, topics, leafTopics: model.leafTopics.map((id) => standsFor.get(id)!) };
}

export function cutModel(model: Model, most: number): Model {
  const noDocuments = { homes: new Int32Array(), nearest: new Int32Array(), weights: new Float32Array() };
  return withTopics(model, cutTree({ topics: model.topics, ...noDocuments }, most).topics);
}
