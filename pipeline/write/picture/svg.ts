import type { ShownTree } from '../shown-tree.js';
import { xmlText } from '../xml.js';
import { MUTED, TEXT } from './colours.js';
import { wrap } from './wrap.js';

export const FONTS = "Inter, 'Segoe UI', 'Helvetica Neue', Arial, 'Liberation Sans', 'DejaVu Sans', sans-serif";
const EDGE = 16;
const HEADING = 64;

export interface Picture {
  svg: string;
  width: number;
  height: number;
}

type Attributes = Record<string, string | number | undefined>;

/** `inner` is markup already. */
export function element(name: string, attributes: Attributes, inner = ''): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${typeof value === 'number' ? Number(value.toFixed(2)) : xmlText(value)}"`,
  );
  return `<${name}${written.join('')}${inner ? `>${inner}</${name}>` : '/>'}`;
}

/** The baseline of text whose middle is at `y`. Viewers disagree on `dominant-baseline`. */
export const baseline = (y: number, size: number): number => y + 0.36 * size;

/** One line, whose middle is at `y`. */
export const textAt = (x: number, y: number, size: number, text: string, attributes: Attributes): string =>
  element('text', { x, y: baseline(y, size), 'font-size': size, ...attributes }, xmlText(text));

/** A drawing of some size on white, under the tree's title and caption. */
export function framed(
  { title, caption }: ShownTree,
  inner: { width: number; height: number },
  parts: string[],
): Picture {
  const [width, height] = [Math.ceil(inner.width + 2 * EDGE), Math.ceil(inner.height + HEADING + EDGE)];
  const fitted = (text: string, size: number) => wrap(text, size, inner.width, 1).join('');
  const content = [
    element('title', {}, xmlText(title)),
    element('desc', {}, xmlText(caption)),
    element('rect', { width, height, fill: '#ffffff' }),
    textAt(EDGE, 25, 18, fitted(title, 18), { fill: TEXT, 'font-weight': 600 }),
    textAt(EDGE, 47, 12.5, fitted(caption, 12.5), { fill: MUTED }),
    element('g', { transform: `translate(${EDGE} ${HEADING})` }, `\n${parts.join('\n')}\n`),
  ];
  const root = { xmlns: 'http://www.w3.org/2000/svg', width, height, viewBox: `0 0 ${width} ${height}` };
  return { width, height, svg: `${element('svg', { ...root, 'font-family': FONTS }, `\n${content.join('\n')}\n`)}\n` };
}
