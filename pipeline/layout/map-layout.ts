import { hierarchy, treemap, treemapSquarify } from 'd3-hierarchy';
import { fitText } from './fit-text.js';
import type { Item } from './tree-model.js';

export const HEADING_HEIGHT = 26;
const GAP = 3;
/** Cells wider than tall suit their labels, and squarify aims at squares: so it is given a narrower space. */
const ASPECT_RATIO = 1.7;
const SMALLEST_OPENED = { width: 110, height: 76, areaPerChild: 3200 };
const LEAST = { area: 3000, share: 0.006 };
const MOST_CUT_SHORT = 0.15;

export interface Cell {
  item: Item;
  x: number;
  y: number;
  width: number;
  height: number;
  depth: number;
  /** Whether its children are drawn inside it. */
  open: boolean;
}

type Box = Pick<Cell, 'x' | 'y' | 'width' | 'height'>;

/** Lays out what is below `top`, as many levels deep as there is room to read. Parents come first. */
export function layOutMap(top: Item, box: Box, depth = 0): Cell[] {
  const items = top.children.length > 0 ? top.children : [top];
  const total = items.reduce((sum, { size }) => sum + size, 0);
  // At the top a tile cannot be folded away, so a sliver is given room for its name.
  const least =
    depth > 0 ? 0 : total * Math.min(Math.max(LEAST.share, LEAST.area / (box.width * box.height)), 0.1 / items.length);
  const level = hierarchy<Item>(top, (item) => (item === top ? items.map((item) => ({ ...item })) : []))
    .sum((item) => (item === top ? 0 : item.size && Math.max(least, item.size)))
    .sort((a, b) => b.value! - a.value!);
  const gap = depth === 0 ? 2 * GAP : GAP;
  const tiled = treemap<Item>()
    .tile(treemapSquarify.ratio(1))
    .size([(box.width + gap) / ASPECT_RATIO, box.height + gap])(level);

  return tiled.leaves().flatMap(({ data, x0, y0, x1, y1 }) => {
    const item = items.find(({ id }) => id === data.id)!;
    const [x, y] = [Math.round(box.x + x0 * ASPECT_RATIO), Math.round(box.y + y0)];
    const width = Math.max(1, Math.round(box.x + x1 * ASPECT_RATIO) - x - gap);
    const height = Math.max(1, Math.round(box.y + y1) - y - gap);
    const inner = { x: x + GAP, y: y + HEADING_HEIGHT, width: width - 2 * GAP, height: height - HEADING_HEIGHT - GAP };
    const isRoomy =
      item.children.length > 0 &&
      width >= SMALLEST_OPENED.width &&
      height >= SMALLEST_OPENED.height &&
      inner.width * inner.height >= item.children.length * SMALLEST_OPENED.areaPerChild;
    const inside = isRoomy ? layOutMap(item, inner, depth + 1) : [];
    const open = isRoomy && isLegible(inside);
    return [{ item, x, y, width, height, depth, open }, ...(open ? inside : [])];
  });
}

/** No tile is blank, and few labels are cut short. Otherwise the branch reads better closed. */
function isLegible(cells: Cell[]): boolean {
  const texts = cells.filter(({ open }) => !open).map(({ item, width, height }) => fitText(item.label, width, height));
  return texts.every(Boolean) && texts.filter((text) => !text!.whole).length <= MOST_CUT_SHORT * texts.length;
}
