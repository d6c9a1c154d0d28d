import { median } from '../../core/lists.js';
import { oneLine } from './one-document.js';

/** A run of text as PDF.js gives it. */
export interface TextRun {
  str: string;
  transform: number[];
  width: number;
}

/** `y` grows towards the top of the page, and `size` is that of most of the letters. */
export interface Line {
  text: string;
  left: number;
  right: number;
  y: number;
  size: number;
}

/** TeX's bitmap fonts do not say what their glyphs mean, so these arrive as their places in the T1 encoding. */
const TEX_LIGATURES: Record<string, string> = {
  '\x1b': 'ff',
  '\x1c': 'fi',
  '\x1d': 'fl',
  '\x1e': 'ffi',
  '\x1f': 'ffl',
};

/** Gathers a page's runs into lines. They stay in the order of drawing, which keeps columns apart. */
export function linesOf(runs: TextRun[]): Line[] {
  const lines: Line[] = [];
  let longest = 0;
  for (const { str, transform, width } of runs) {
    const [a, b, c, d, e, f] = transform;
    // Measured along the text, so that a turned page reads like any other.
    const scale = Math.hypot(a, b) || 1;
    const [left, y, size] = [(a * e + b * f) / scale, (a * f - b * e) / scale, Math.hypot(c, d)];
    const line = lines.at(-1);
    if (str.trim() === '') {
      if (line) line.text += str;
    } else if (line && Math.abs(y - line.y) < 0.6 * Math.max(size, line.size)) {
      line.text += left - line.right > 0.2 * size ? ` ${str}` : str;
      line.right = left + width;
      if (str.length > longest) [line.y, line.size, longest] = [y, size, str.length];
    } else {
      lines.push({ text: str, left, right: left + width, y, size });
      longest = str.length;
    }
  }
  return lines
    .map((line) => ({ ...line, text: oneLine(line.text.replace(/\p{Cc}/gu, (code) => TEX_LIGATURES[code] ?? ' ')) }))
    .filter((line) => line.text);
}

const PAGE_NUMBER =
  /^[-–— ]*(?:(?:page|seite|página|pagina|p\.) ?)?(?:\d{1,4}|(?=[ivx])x{0,3}(?:ix|iv|v?i{0,3}))(?: ?(?:of|von|de|sur|\/) ?\d+)?[-–— ]*$/i;

/** Drops page numbers, and lines that recur at the same height at the top or foot of pages. */
export function withoutRunningHeads(pages: Line[][]): Line[][] {
  const keyOf = (line: Line) => `${Math.round(line.y / 3)} ${line.text.replace(/[\d ]+/g, '')}`;
  const margins = pages.map(marginLines);
  const counts = new Map<string, number>();
  for (const lines of margins) for (const key of new Set(lines.map(keyOf))) counts.set(key, (counts.get(key) ?? 0) + 1);
  const recurs = (line: Line) => counts.get(keyOf(line))! >= (pages.length > 4 ? 3 : 2);
  return pages.map((lines, at) => {
    const dropped = new Set(margins[at].filter((line) => PAGE_NUMBER.test(line.text) || recurs(line)));
    return dropped.size === lines.length && !lines.every((line) => PAGE_NUMBER.test(line.text))
      ? lines
      : lines.filter((line) => !dropped.has(line));
  });
}

/** Up to three lines at each end of a page, if a gap sets them off from the rest. */
function marginLines(lines: Line[]): Line[] {
  const downwards = lines.toSorted((a, b) => b.y - a.y);
  const setOff = (from: Line[]) => {
    const gapAfter = (line: Line, at: number) => !from[at + 1] || Math.abs(line.y - from[at + 1].y) > 1.7 * line.size;
    return from.slice(0, from.slice(0, 3).findLastIndex(gapAfter) + 1);
  };
  return [...setOff(downwards), ...setOff(downwards.toReversed())];
}

/** The first page's largest lines, if they stand out near its top. */
export function headingOf(pages: Line[][]): string | undefined {
  const top = pages[0]?.slice(0, 8) ?? [];
  const largest = Math.max(...top.map((line) => line.size));
  if (!(largest > 1.25 * median(pages.flat().map((line) => line.size)))) return undefined;
  const from = top.slice(top.findIndex((line) => line.size === largest));
  const end = from.findIndex((line) => line.size < 0.95 * largest);
  const heading = joinLines(
    (end < 0 ? from : from.slice(0, end)).map((line) => line.text),
    new Set(),
  );
  return heading.length > 3 ? heading : undefined;
}

export function paragraphsOf(pages: Line[][]): string[] {
  const lines = pages.flat();
  const steps = lines.slice(1).map((line, at) => (lines[at].y - line.y) / line.size);
  const leading = Math.min(median(steps.filter((step) => step > 0.8)) || 1.2, 2.5);
  const width = median(lines.map((line) => line.right - line.left));
  const paragraphs: string[][] = [];
  lines.forEach((line, at) => {
    const before = lines[at - 1];
    const opens = () => {
      if (Math.abs(line.size - before.size) > 0.12 * line.size || steps[at - 1] > 1.25 * leading) return true;
      if (!/[.!?:。！？]["”’)]?$/.test(before.text)) return false;
      const indented = steps[at - 1] > 0 && line.left - before.left > 0.8 * line.size;
      return indented || before.right - before.left < 0.8 * width;
    };
    if (!before || opens()) paragraphs.push([]);
    paragraphs.at(-1)!.push(line.text);
  });
  const words = new Set(lines.flatMap((line) => line.text.toLowerCase().match(/[\p{L}-]+/gu) ?? []));
  return paragraphs.map((paragraph) => joinLines(paragraph, words));
}

const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}。、，]/u;

/** A hyphen that ends a line goes, unless the document's `words` have the same word with it. */
function joinLines(lines: string[], words: Set<string>): string {
  const ended = lines.map((line, at) => {
    const next = lines[at + 1];
    if (next === undefined) return line;
    if (UNSPACED.test(line.at(-1)!) && UNSPACED.test(next[0])) return line;
    const start = /(\p{L}+)[-\u00ad\u2010]$/u.exec(line.slice(-40))?.[1];
    if (start === undefined) return `${line} `;
    const end = /^\p{Ll}+/u.exec(next)?.[0];
    return end === undefined || words.has(`${start.toLowerCase()}-${end}`) ? line : line.slice(0, -1);
  });
  return ended.join('');
}
