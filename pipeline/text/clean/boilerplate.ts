import { fold, splitWords } from '../words.js';
import { withoutCopyright } from './copyright.js';
import { MARKS, NO_SURVEY } from './marks.js';

/** What a corpus repeats without being about it. */
export interface Boilerplate {
  /** Lines and sentences, each as it was first seen, the commonest first. */
  passages: string[];
  copyright: boolean;
}

const PASSAGE_END = /[\r\n]+|[.!?][ \t]+|[。！？]/g;
const LETTER = /\p{L}/u;
const OPENING_LETTERS = 12;
const MIN_DOCUMENTS = 5;
/** A passage that is the whole of this share of its documents is an answer that many people gave. */
const ANSWER_SHARE = 0.15;
/** Documents with less than this share of text of their own are copies of one another. */
const MIN_OWN_SHARE = 0.2;
const LONG_DOCUMENT = 300;
/** The share of the documents that a passage must be in, the more so the likelier it is to be their content. */
const SHARES = { likely: 0.01, possible: 0.1, unlikely: 0.4 };

/** Visits each line and sentence, with the punctuation and space that end it. */
function eachPassage(text: string, visit: (from: number, to: number) => void): void {
  let from = 0;
  for (; PASSAGE_END.test(text); from = PASSAGE_END.lastIndex) visit(from, PASSAGE_END.lastIndex);
  if (from < text.length) visit(from, text.length);
}

/** The same for passages that differ only in case, spacing, punctuation and years. */
const keyOf = (passage: string) => fold(passage).replace(/\b(?:19|20)\d\d\b|[^\p{L}\p{N}]+/gu, '');

/** A hash of a passage's first letters, which rules out nearly all passages without making a string. */
function openingOf(text: string, from: number, to: number): number {
  let hash = 0;
  for (let at = from, letters = 0; at < to && letters < OPENING_LETTERS; at++) {
    let code = text.charCodeAt(at);
    if (code < 128) code = (code | 32) >= 97 && (code | 32) <= 122 ? code | 32 : 0;
    else code = LETTER.test(text[at]) ? text[at].toLowerCase().charCodeAt(0) : 0;
    if (code === 0) continue;
    hash = (Math.imul(hash, 31) + code) & 0x3fffffff;
    letters++;
  }
  return hash;
}

/** Makes the function that takes boilerplate out of a text. A text that is nothing else stays whole. */
export function boilerplateRemover({ passages, copyright }: Boilerplate, survey = NO_SURVEY): (text: string) => string {
  const keys = new Set(passages.map(keyOf));
  const openings = new Set(passages.map((passage) => openingOf(passage, 0, passage.length)));
  return (whole) => {
    const text = copyright && survey(whole) & MARKS.notice ? withoutCopyright(whole) : whole;
    let kept = '';
    let rest = 0;
    if (keys.size > 0) {
      eachPassage(text, (from, to) => {
        if (!openings.has(openingOf(text, from, to)) || !keys.has(keyOf(text.slice(from, to)))) return;
        kept += `${text.slice(rest, from)}\n`;
        rest = to;
      });
    }
    kept += text.slice(rest);
    return kept === whole || LETTER.test(kept) ? kept : whole;
  };
}

interface Passage {
  text: string;
  opening: number;
  wholeLine: boolean;
}

interface Repeat {
  text: string;
  words: number;
  documents: number;
  /** The documents that hold nothing else. */
  alone: number;
  /** For each different document that holds it, the share of the corpus that would make it boilerplate there. */
  thresholds: number[];
}

/** Finds the boilerplate in a sample of cleaned texts. */
export function findBoilerplate(sample: string[]): Boilerplate {
  const texts = sample.map(withoutCopyright);
  const copyright = new Set(sample.filter((text, at) => text !== texts[at])).size > 1;
  const documents = texts.map(passagesOf);
  const fewest = Math.max(MIN_DOCUMENTS, SHARES.likely * texts.length);
  const repeatOf = findRepeats(documents, fewest);

  const seen = new Set<string>();
  for (const passages of documents) {
    if (!passages.some((passage) => repeatOf.has(passage))) continue;
    const ownText = passages.map((passage) => (repeatOf.has(passage) ? '' : passage.text)).join('');
    const ownKey = keyOf(ownText);
    const isNew = LETTER.test(ownKey) && !seen.has(ownKey);
    seen.add(ownKey);
    const length = passages.reduce((sum, { text }) => sum + text.length, 0);
    const met = new Set<Repeat>();
    passages.forEach((passage, place) => {
      const repeat = repeatOf.get(passage);
      if (!repeat || met.has(repeat)) return;
      met.add(repeat);
      if (passages.length === 1) repeat.alone++;
      if (isNew) repeat.thresholds.push(thresholdFor(repeat.words, passage.wholeLine, place, ownText.length, length));
    });
  }

  const distinct = new Set(texts).size;
  const passages = [...new Set(repeatOf.values())]
    .filter(({ documents, alone, thresholds }) => {
      const met = thresholds.filter((share) => thresholds.length >= share * distinct).length;
      return alone < ANSWER_SHARE * documents && met >= Math.max(MIN_DOCUMENTS, thresholds.length / 2);
    })
    .sort((a, b) => b.documents - a.documents)
    .map(({ text }) => text.trim());
  return { passages, copyright };
}

function thresholdFor(words: number, wholeLine: boolean, place: number, ownLength: number, length: number): number {
  if (words < (wholeLine ? 2 : 4)) return Infinity;
  // A first line is often a title, and a first sentence the gist.
  if (place === 0) return wholeLine || words >= 8 || ownLength >= LONG_DOCUMENT ? SHARES.unlikely : Infinity;
  if (ownLength < MIN_OWN_SHARE * length) return SHARES.unlikely;
  if (wholeLine) return words < 4 ? SHARES.possible : SHARES.likely;
  return ownLength >= LONG_DOCUMENT ? SHARES.likely : words < 8 ? SHARES.unlikely : SHARES.possible;
}

function passagesOf(text: string): Passage[] {
  const passages: Passage[] = [];
  const isLineEnd = (at: number) => at < 0 || at >= text.length || text[at] === '\n' || text[at] === '\r';
  eachPassage(text, (from, to) => {
    const opening = openingOf(text, from, to);
    const wholeLine = isLineEnd(from - 1) && (isLineEnd(to - 1) || isLineEnd(to));
    if (opening !== 0) passages.push({ text: text.slice(from, to), opening, wholeLine });
  });
  return passages;
}

/** The passages that are in at least `fewest` documents. */
function findRepeats(documents: Passage[][], fewest: number): Map<Passage, Repeat> {
  const openings = new Map<number, number>();
  for (const passages of documents) {
    for (const { opening } of passages) openings.set(opening, (openings.get(opening) ?? 0) + 1);
  }
  const groups = new Map<string, { passages: Passage[]; documentSet: Set<number> }>();
  documents.forEach((passages, document) => {
    for (const passage of passages) {
      if (openings.get(passage.opening)! < fewest) continue;
      const key = keyOf(passage.text);
      const group = groups.get(key) ?? { passages: [], documentSet: new Set() };
      group.passages.push(passage);
      group.documentSet.add(document);
      groups.set(key, group);
    }
  });
  const repeatOf = new Map<Passage, Repeat>();
  for (const { passages, documentSet } of groups.values()) {
    if (documentSet.size < fewest) continue;
    const { text } = passages[0];
    const words = splitWords(text).filter((word) => LETTER.test(word)).length;
    const repeat = { text, words, documents: documentSet.size, alone: 0, thresholds: [] };
    for (const passage of passages) repeatOf.set(passage, repeat);
  }
  return repeatOf;
}
