import { createAnalyser } from '../text/analyser.js';
import { sum } from '../core/lists.js';
import type { Profile } from '../describe/profiles.js';
import { leavesOf, membersOf, NOWHERE } from '../core/topic-tree.js';
import type { LabelSource } from './labels.js';
import { sentencesOf } from '../text/prose.js';

/** The characters read: for the whole tree, but within these bounds for each leaf. */
const READING = { tree: 520_000, least: 12_000, most: 48_000 };
/** How much of each text is read, at least. A text's opening says what it is about. */
const SHORTEST_OPENING = 900;
const MAX_DOCUMENTS = 100;
const CORPUS_DOCUMENTS = 400;
const SHORT_TEXT_TERMS = 20;
/** Of long texts, the sample comes from this share of a leaf, since its very best documents are often one corner of it. */
const BEST_SHARE = 0.7;
const GOLDEN_RATIO = 0.6180339887498949;
/** The characters from which a text's language is told. */
const LANGUAGE_SAMPLE = 300;

/** The openings of the texts that a leaf is named from. */
export type TextSample = { sentences: string[]; language: string; document: number }[];

/** Whether a corpus's texts are a sentence or two, as comments are. */
export const areShort = (root: Profile): boolean => sum(root.frequencies) <= SHORT_TEXT_TERMS * root.size;

/** Gives a leaf's sample, or for the root one of the whole corpus. */
export function sampler({ topics, profiles, homes, weights, terms, texts }: LabelSource): (leaf: number) => TextSample {
  const analyser = createAnalyser(terms.analysis);
  const leaves = leavesOf(topics).map(({ id }) => id);
  // A corpus that came as a matrix has no language and no text to read.
  const members = membersOf(leaves, terms.languages.length > 0 ? homes : new Int32Array());
  const budget = Math.min(READING.most, Math.max(READING.least, READING.tree / members.size));
  const root = profiles.get(topics[0].id)!;
  const isShort = areShort(root);
  const read = (document: number, opening: number) => {
    const sentences = sentencesOf(texts.at(document) ?? '', analyser, opening);
    return { sentences, language: analyser.languageOf(sentences.join(' ').slice(0, LANGUAGE_SAMPLE)), document };
  };

  return (leaf) => {
    if (!members.has(leaf)) {
      const step = Math.max(1, homes.length / CORPUS_DOCUMENTS);
      const spread = Array.from({ length: Math.floor(homes.length / step) }, (_, at) => Math.floor(at * step));
      return spread
        .filter((document) => homes[document] !== NOWHERE)
        .map((document) => read(document, SHORTEST_OPENING));
    }
    const opening = Math.max(SHORTEST_OPENING, Math.round(budget / profiles.get(leaf)!.size));
    const ranked = members.get(leaf)!.sort((a, b) => weights[b] - weights[a] || a - b);
    const candidates = ranked.slice(0, Math.max(MAX_DOCUMENTS / 3, ranked.length * (isShort ? 1 : BEST_SHARE)));
    const sample: TextSample = [];
    // Spread evenly over the pool, wherever the reading stops.
    for (let turn = 0, left = budget; turn < MAX_DOCUMENTS && candidates.length > 0 && left > 0; turn++) {
      const [document] = candidates.splice(Math.floor(((turn * GOLDEN_RATIO) % 1) * candidates.length), 1);
      sample.push(read(document, opening));
      for (const { length } of sample.at(-1)!.sentences) left -= length;
    }
    return sample;
  };
}
