import { oneLine } from '../shown-tree.js';

// SVG does not wrap text, and the viewer's font is unknown, so widths are generous guesses, as shares of its size.
const WIDTHS: [RegExp, number][] = [
  [/^[ .,:;'!|ijlI]/, 0.29],
  [/^[frt()-]/, 0.41],
  [/^[\p{sc=Han}\p{sc=Hangul}\u3000-\u30ff\uff00-\uff60mwMW@%…]/u, 1],
  [/^\p{Extended_Pictographic}/u, 1.3],
  [/^\p{Lu}/u, 0.73],
];
const USUAL_WIDTH = 0.61;

const segmenter = new Intl.Segmenter();
const lettersOf = (text: string) => Array.from(segmenter.segment(text), ({ segment }) => segment);
const letterWidth = (letter: string) => WIDTHS.find(([kind]) => kind.test(letter))?.[1] ?? USUAL_WIDTH;

export const textWidth = (text: string, size: number): number =>
  size * lettersOf(text).reduce((sum, letter) => sum + letterWidth(letter), 0);

/** At most `most` lines that fit a width. They break at spaces where they can, and "…" marks what is left out. */
export function wrap(text: string, size: number, width: number, most: number): string[] {
  const lines: string[] = [];
  let rest = lettersOf(oneLine(text));
  const fitting = (room: number) => {
    const over = rest.findIndex((letter) => (room -= size * letterWidth(letter)) < 0);
    return over < 0 ? rest.length : Math.max(1, over);
  };
  while (rest.length > 0 && lines.length < most) {
    const fits = fitting(width);
    if (fits < rest.length && lines.length === most - 1) {
      const kept = rest.slice(0, fitting(width - size)).join('');
      return [...lines, `${kept.replace(/,?( \S{0,7})?$/, '')}…`];
    }
    const space = fits < rest.length ? rest.lastIndexOf(' ', fits) : -1;
    lines.push(rest.slice(0, space > 0 ? space : fits).join(''));
    rest = rest.slice(space > 0 ? space + 1 : fits);
  }
  return lines;
}
