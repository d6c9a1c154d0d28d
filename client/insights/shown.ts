import { offline } from '../api/report.js';
import { oneOf } from '../parts/switch.js';
import type { Place } from '../place.js';

export const SHOWS = { tree: 'Tree', table: 'Table', charts: 'Charts', summary: 'Summary' };

/** An exported file opens on its summary, unless the address points into the tree. */
export function shownAt({ show, topic, doc, tab, pane, view, zoom }: Place): keyof typeof SHOWS {
  return oneOf(SHOWS, show) ?? (offline && !(topic ?? doc ?? tab ?? pane ?? view ?? zoom) ? 'summary' : 'tree');
}
