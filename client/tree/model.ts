import { isAside, sizeOfAside } from '../../pipeline/layout/asides.js';
import type { Item } from '../../pipeline/layout/tree-model.js';
import type { Matches, RunReport } from '../../server/http/api-types.js';
import { offline } from '../api/report.js';

export * from '../../pipeline/layout/tree-model.js';

/** The style that gives an element an item's colour. */
export const colourOf = (item?: Item) => ({
  '--hue': String(item?.hue ?? 255),
  '--vivid': item?.hue === undefined ? '0.12' : '1',
});

/** How many of an item's documents a filter looks at: an exported file may carry only some. */
export const searchedIn = (item: Item): number =>
  offline?.sample ? Math.min(item.size, matchesIn(item, offline.sample)) : item.size;

/** How many of an item's documents match the filter. */
export function matchesIn(item: Item, matches: Matches): number {
  if (!item.parent) return matches.total;
  return isAside(item.id) ? sizeOfAside(item.id, matches) : (matches.topics[item.id] ?? 0);
}

/** The closest cut that leaves any topics: an edited root may have more than two children. */
export const fewestLeaves = ({ nodes }: RunReport): number =>
  Math.max(2, nodes.filter(({ parent }) => parent === nodes[0].id).length);
