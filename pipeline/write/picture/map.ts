import { fitText } from '../../layout/fit-text.js';
import { HEADING_HEIGHT, layOutMap, type Cell } from '../../layout/map-layout.js';
import { shadeScale } from '../../layout/shades.js';
import { countOf, type ShownTree } from '../shown-tree.js';
import { xmlText } from '../xml.js';
import { fillOfShade, MUTED, shadesOf } from './colours.js';
import { element, framed, textAt, type Picture } from './svg.js';
import { textWidth, wrap } from './wrap.js';

const ROOM = { width: 1200, height: 760, leaves: 60 };
const MAX_GROWTH = 2;
const SMALLEST_TYPE = 9;
const SMALL = { size: 11.5, line: 16 };
const FOLD = 10;
const LEGEND = { height: 30, title: 215, entry: 84 };

/** The page's map: client/run/treemap.tsx, with the measures of client/styles/picture.css. */
export function drawMap(tree: ShownTree): Picture {
  // A picture cannot be zoomed into, so a tree of many topics gets more room.
  const growth = Math.min(MAX_GROWTH, Math.max(1, Math.sqrt(tree.fitted.leaves / ROOM.leaves)));
  const box = { x: 0, y: 0, width: Math.round(growth * ROOM.width), height: Math.round(growth * ROOM.height) };
  const cells = layOutMap(tree.root, box);
  const { matches } = tree;
  if (!matches)
    return framed(
      tree,
      box,
      cells.map((cell) => drawCell(tree, cell)),
    );
  const shareOf = ({ item }: Cell) => (matches.get(item.id) ?? 0) / item.size;
  const { shadeOf, labels } = shadeScale(cells.filter(({ open }) => !open).map(shareOf));
  return framed(tree, { ...box, height: box.height + LEGEND.height }, [
    ...cells.map((cell) => drawCell(tree, cell, shadeOf(shareOf(cell)))),
    legend(labels, box.height + LEGEND.height - 8),
  ]);
}

function legend(labels: string[], y: number): string {
  const entries = labels.map((label, shade) => {
    const x = LEGEND.title + shade * LEGEND.entry;
    return (
      element('rect', { x, y: y - 7, width: 14, height: 14, rx: 3, fill: fillOfShade(shade) }) +
      textAt(x + 19, y, 12, label, {})
    );
  });
  return element('g', { fill: MUTED }, textAt(0, y, 12, 'Share of each topic that matches:', {}) + entries.join(''));
}

/** On a filtered map `shade` takes the place of the topic's own colour. */
function drawCell(tree: ShownTree, cell: Cell, shade?: number): string {
  const { item, x, y, width, height, open } = cell;
  const { colour, fill, tint, ink } = shadesOf(shade === undefined ? item : {});
  const count = countOf(tree, item);
  const look = open
    ? { rx: 8, fill: tint, stroke: fill }
    : { rx: 5, fill: shade === undefined ? fill : fillOfShade(shade) };
  const parts = [
    element('title', {}, xmlText(`${item.label} (${count})`)),
    element('rect', { x, y, width, height, ...look }),
  ];
  if (!open && item.children.length > 0 && Math.min(width, height) > FOLD) {
    parts.push(element('path', { d: `M${x + width},${y + height}h-${FOLD}l${FOLD},-${FOLD}z`, fill: colour }));
  }
  parts.push(...(open ? heading(cell, count) : words(cell, count)));
  return element('g', { id: item.id, fill: shade === 0 ? MUTED : ink }, parts.join(''));
}

function heading({ item, x, y, width }: Cell, count: string): string[] {
  const middle = y + HEADING_HEIGHT / 2;
  const counted = width > 200;
  const [label = ''] = wrap(item.label, 13, width - 18 - (counted ? textWidth(count, SMALL.size) + 8 : 0), 1);
  return [
    textAt(x + 9, middle, 13, label, { 'font-weight': 700 }),
    counted ? textAt(x + width - 9, middle, SMALL.size, count, { 'text-anchor': 'end' }) : '',
  ];
}

function words({ item, x, y, width, height }: Cell, count: string): string[] {
  const room = fitText(item.label, width, height);
  if (!room) return [];
  if (room.tight) {
    const [along, line] = [(room.turned ? height : width) - 4, 1.2 * room.size];
    const transform = room.turned ? `translate(${x + width} ${y}) rotate(90)` : `translate(${x} ${y})`;
    return wrap(item.label, room.size, along, room.lines).map((text, at) =>
      textAt(2, 1 + (at + 0.5) * line, room.size, text, { 'font-weight': 600, transform }),
    );
  }
  let top = y + 4;
  const lines = (text: string, most: number, { size, line } = SMALL, weight?: number) =>
    wrap(text, size, width - 12, Math.min(most, Math.floor((y + height - top) / line))).map((text) =>
      textAt(x + 6, (top += line) - line / 2, size, text, { 'font-weight': weight }),
    );
  const widestWord = Math.max(...item.label.split(' ').map((word) => textWidth(word, 1)));
  const unbroken = Math.floor((width - 12) / widestWord);
  const size = Math.max(SMALLEST_TYPE, room.size - 3, Math.min(room.size, unbroken));
  const unsaid = item.terms.filter((term) => !item.label.toLowerCase().includes(term));
  return [
    // Wide scripts need more lines than the page's guess, so the label takes what it needs.
    ...lines(item.label, room.lines + Math.max(0, room.termLines), { size, line: 1.2 * size }, 600),
    ...lines(count, Number(room.count)),
    ...lines(unsaid.slice(0, 3 * room.termLines).join(', '), room.termLines),
  ];
}
