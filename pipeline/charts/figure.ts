// What all charts share: the frame, the legend and the marks. Classes let the page give them a dark theme.
import type { Insights, TopicInsight } from '../insights/insights.js';
import { MUTED, shadesOf, TEXT } from '../write/picture/colours.js';
import { element, FONTS, textAt, type Picture } from '../write/picture/svg.js';
import { textWidth, wrap } from '../write/picture/wrap.js';
import { xmlText } from '../write/xml.js';

export const WIDTH = 920;
export const [PAPER, GRID] = ['#ffffff', '#e2e2dd'];
const [EDGE, LINE] = [20, 18];

export type Cell = string | number | boolean | null | undefined;
type Attributes = Parameters<typeof element>[1];

/** A legend's entry. Its mark is drawn about the origin, 14 wide. */
export type Key = [mark: string, meaning: string];

export interface Drawing {
  title: string;
  /** What the marks measure. */
  caption: string;
  width: number;
  height: number;
  parts: string[];
  legend: Key[];
  /** The numbers behind it, under a row of headings. */
  rows: Cell[][];
}

export type Draw = (insights: Insights, topics: TopicInsight[]) => Drawing;

export const text = (x: number, y: number, words: string, more: Attributes = {}, size = 12): string =>
  textAt(x, y, size, words, { class: 'chart-text', fill: TEXT, ...more });
export const faint = (x: number, y: number, words: string, anchor = 'start'): string =>
  textAt(x, y, 11, words, { class: 'chart-muted', fill: MUTED, 'text-anchor': anchor });
export const gridLine = (x1: number, y1: number, x2: number, y2: number): string =>
  element('line', { x1, y1, x2, y2, class: 'chart-grid', stroke: GRID });
export const rule = (x1: number, y1: number, x2: number, y2: number, dashes?: string): string =>
  element('line', { x1, y1, x2, y2, class: 'chart-rule', stroke: MUTED, 'stroke-dasharray': dashes });
export const dot = (cx: number, cy: number, r: number, colour: string, isFilled: boolean): string =>
  element('circle', {
    ...{ cx, cy, r, stroke: colour, 'stroke-width': 1.5 },
    ...(isFilled ? { fill: colour } : { class: 'chart-paper', fill: PAPER }),
  });
export const swatch = (fill: string, more: Attributes = {}): string =>
  element('rect', { x: -7, y: -7, width: 14, height: 14, fill, ...more });
export const moved = (x: number, y: number, parts: string[]): string =>
  element('g', { transform: `translate(${x.toFixed(1)} ${y.toFixed(1)})` }, parts.join(''));

/** Marks with a tooltip. In the page, those of a topic lead to it. */
export const described = (tip: string, topic: string | undefined, parts: string[]): string =>
  element('g', { 'data-topic': topic }, element('title', {}, xmlText(tip)) + parts.join(''));

export const fitted = (words: string, width: number, size = 12): string => wrap(words, size, width, 1).join('');
export const colourOf = ({ hue }: TopicInsight): string => shadesOf({ hue: hue ?? undefined }).colour;
export const tickPercent = (share: number): string => `${Number((100 * share).toPrecision(3))}%`;

/** A drawing on white, between its title and its legend. `source` says which documents are counted. */
export function framed({ title, caption, parts, legend, ...inner }: Drawing, source: string): Picture {
  const width = Math.ceil(inner.width + 2 * EDGE);
  const content: string[] = [];
  let y = EDGE + 6;
  const write = (lines: string[], step: number, draw: (line: string) => string) => {
    for (const line of lines) {
      content.push(draw(line));
      y += step;
    }
  };
  write(wrap(title, 18, inner.width, 2), 24, (line) => text(EDGE, y, line, { 'font-weight': 600 }, 18));
  write(wrap(caption, 11, inner.width, 3), LINE, (line) => faint(EDGE, y, line));
  content.push(moved(EDGE, y + 6, parts));
  y += inner.height + 26;

  let x = 0;
  for (const [mark, meaning] of legend) {
    const words = fitted(meaning, inner.width - 20, 11);
    const room = 20 + textWidth(words, 11);
    if (x > 0 && x + room > inner.width) [x, y] = [0, y + LINE];
    content.push(moved(EDGE + x + 7, y, [mark, text(13, 0, words, {}, 11)]));
    x += room + 14;
  }
  if (legend.length > 0) y += LINE + 6;
  write(wrap(source, 11, inner.width, 4), LINE, (line) => faint(EDGE, y, line));

  const height = Math.ceil(y + 4);
  const head = [
    element('title', {}, xmlText(title)),
    element('desc', {}, xmlText(`${caption} ${source}`)),
    element('rect', { width, height, class: 'chart-paper', fill: PAPER }),
  ];
  const root = { xmlns: 'http://www.w3.org/2000/svg', width, height, viewBox: `0 0 ${width} ${height}` };
  const svg = element('svg', { ...root, role: 'img', 'font-family': FONTS }, `\n${[...head, ...content].join('\n')}\n`);
  return { width, height, svg: `${svg}\n` };
}
