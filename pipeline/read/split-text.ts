import { median } from '../core/lists.js';
import { documentTooLong, LIMITS } from './limits.js';
import { isBlank } from './tables/header.js';

export interface Splitting {
  split: 'lines' | 'paragraphs';
  /** For wrapped prose with no blank lines: a sentence that ends a line shorter than this ends a paragraph. */
  shortLine?: number;
}

const endsSentence = (line: string) => /[.!?。！？]["'”’»)]?$/.test(line.trimEnd().slice(-2));

/** Whether each line of a text is a document, or each paragraph, going by its first lines. */
export function findSplitting(lines: string[]): Splitting {
  const blocks: string[][] = [[]];
  for (const line of lines) {
    if (!isBlank(line)) blocks.at(-1)!.push(line.trimEnd());
    else if (blocks.at(-1)!.length > 0) blocks.push([]);
  }
  const sizes = blocks.map((block) => block.length).filter((size) => size > 0);
  const lengths = blocks
    .flat()
    .map((line) => line.length)
    .sort((a, b) => a - b);
  const width = lengths[Math.floor(0.9 * lengths.length)] ?? 0;
  const breaks = blocks.flatMap((block) => block.slice(1).map((next, at) => ({ line: block[at], next })));
  // A line was wrapped if it stops in mid-sentence, about where the next word would not have fitted.
  const wrapped = breaks.filter(
    ({ line, next }) => !endsSentence(line) && line.length + next.trim().split(' ', 1)[0].length >= 0.8 * width,
  );
  const isWrapped = width >= 30 && width <= 135 && wrapped.length > 0.55 * breaks.length;
  const typical = median(sizes);
  if (sizes.length > 1 && typical <= 40) {
    const isRegular =
      sizes.length > 2 && typical > 1 && sizes.filter((size) => size === typical).length >= 0.8 * sizes.length;
    if (isWrapped || isRegular) return { split: 'paragraphs' };
    // Texts of a few lines each, set apart. A blank line here and there is only a missing answer.
    const isProse = lengths.length / sizes.length <= 4 && typical > 1 && sizes.length > 2 && width > 135;
    if (isProse) return { split: 'paragraphs' };
  }
  const runOn = wrapped.filter(({ next }) => /^\p{Ll}/u.test(next)).length > 0.6 * wrapped.length;
  const hasSentences = wrapped.filter(({ line }) => /[.!?] +\p{Lu}/u.test(line)).length > 0.15 * wrapped.length;
  return isWrapped && runOn && hasSentences ? { split: 'paragraphs', shortLine: 0.8 * width } : { split: 'lines' };
}

/** The documents among `lines`. `name` is what a message calls the text. */
export async function* splitText(
  lines: AsyncIterable<string> | Iterable<string>,
  { split, shortLine = 0 }: Splitting,
  name: string,
): AsyncGenerator<string> {
  let paragraph = '';
  for await (const line of lines) {
    const blank = isBlank(line);
    if (!blank) paragraph += paragraph === '' ? line : `\n${line}`;
    if (paragraph.length > LIMITS.documentLength) throw documentTooLong(name);
    if (paragraph !== '' && (blank || split === 'lines' || (line.length < shortLine && endsSentence(line)))) {
      yield paragraph;
      paragraph = '';
    }
  }
  if (paragraph !== '') yield paragraph;
}
