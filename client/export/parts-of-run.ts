import type { Scope } from '../../server/http/api-types.js';
import { number } from '../parts/format.js';
import { filterOf, isFiltered } from '../place.js';
import type { RunView } from '../run/context.js';
import { matchesIn } from '../tree/model.js';

export interface Part {
  key: string;
  label: string;
  scope: Scope;
}

const those = (count?: number) => (count === undefined ? 'Those' : `The ${number(count)}`);

/** What can be exported from where the user stands, the whole run first. */
export function partsOfRun({ place, tree, selected, matches }: RunView): Part[] {
  const [topic, filter] = [{ topic: selected.id }, filterOf(place)];
  const inTopic = `in “${selected.label}”`;
  const parts: Part[] = [{ key: 'whole', label: `All ${number(tree.root.size)}`, scope: {} }];
  if (selected.parent) parts.push({ key: 'topic', label: `${those(selected.size)} ${inTopic}`, scope: topic });
  if (!isFiltered(place)) return parts;
  parts.push({ key: 'filter', label: `${those(matches?.total)} matching the filter`, scope: filter });
  if (selected.parent) {
    const label = `${those(matches && matchesIn(selected, matches))} matching ${inTopic}`;
    parts.push({ key: 'both', label, scope: { ...topic, ...filter } });
  }
  return parts;
}
