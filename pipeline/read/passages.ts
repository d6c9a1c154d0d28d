import { distinctNames } from './column-names.js';
import type { ReadOptions } from './options.js';
import type { Row } from './reader.js';

export const PASSAGE_WORDS = 150;
export const PASSAGE_ID = 'passage_id';
/** Passages are measured in characters, which also serves scripts without spaces. */
const CHARACTERS_PER_WORD = 6;

/** Where a passage may end, the best first: after a paragraph, a sentence, a line, a word. */
const BREAKS = [/\n\s*\n/g, /[.!?…]["”’')]?\s+|[。！？।]/g, /\n/g, /\s+/g];

/** Cuts a text at its most natural breaks into passages of about `words` words. Joined, they are the text. */
export function cutPassages(text: string, words: number): string[] {
  const dense =
    (text.slice(0, 1000).match(/[\u3040-\u30ff\u4e00-\u9fff]/g)?.length ?? 0) > Math.min(text.length, 1000) / 2;
  const length = words * (dense ? 2 : CHARACTERS_PER_WORD);
  const passages = [];
  let from = 0;
  while (text.length - from > length * 1.5) {
    const earliest = from + Math.ceil(length / 2);
    const to =
      earliest + bestBreak(text.slice(earliest, Math.min(earliest + length, text.length - Math.ceil(length / 4))));
    passages.push(text.slice(from, to));
    from = to;
  }
  return [...passages, text.slice(from)];
}

function bestBreak(window: string): number {
  const middle = window.length >> 1;
  for (const pattern of BREAKS) {
    const ends = [...window.matchAll(pattern)].map((match) => match.index + match[0].length);
    if (ends.length > 0)
      return ends.reduce((best, end) => (Math.abs(end - middle) < Math.abs(best - middle) ? end : best));
  }
  return /[\udc00-\udfff]/.test(window[middle]) ? middle + 1 : middle;
}

/** A row for each passage of this row's longest text, with its other cells and the id of its source. */
export function passagesOf({ columns, cells }: Row, number: number, options: ReadOptions): Row[] {
  const isCalled = (at: number, name: string) => columns[at].trim().toLowerCase() === name.trim().toLowerCase();
  const places = [...columns.keys()];
  const named = places.filter((at) => options.text?.some((name) => isCalled(at, name)));
  const [longest] = (named.length ? named : places).sort((a, b) => (cells[b]?.length ?? 0) - (cells[a]?.length ?? 0));
  const source = cells[places.find((at) => isCalled(at, options.id ?? 'id')) ?? -1] || String(number);

  const wider = distinctNames([PASSAGE_ID, 'source', ...columns]);
  return cutPassages(cells[longest] ?? '', options.passageWords ?? PASSAGE_WORDS).map((passage, at) => ({
    columns: wider,
    cells: [
      `${source}#${at + 1}`,
      source,
      ...columns.map((_, place) => (place === longest ? passage.trim() : cells[place])),
    ],
  }));
}
