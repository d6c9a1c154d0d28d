import type { Scope } from '../../server/http/api-types.js';
import { counted } from '../parts/format.js';
import { filterOf, isFiltered } from '../place.js';
import type { RunView } from '../run/context.js';
import { matchesIn } from '../tree/model.js';

export interface Part {
  key: string;
  label: string;
  scope: Scope;
}

/** What can be exported from where the user stands, the whole run first. */
export function partsOfRun({ place, tree, selected, matches }: RunView): Part[] {
  const part = (key: string, name: string, documents: number | undefined, scope: Scope): Part => ({
    key,
    label: documents === undefined ? name : `${name} (${counted(documents, 'document')})`,
    scope,
  });
  const [topic, filter] = [{ topic: selected.id }, filterOf(place)];
  const parts = [part('whole', 'The whole run', tree.root.size, {})];
  if (selected.parent) parts.push(part('topic', `Only “${selected.label}”`, selected.size, topic));
  if (isFiltered(place)) parts.push(part('filter', 'What the filter matches', matches?.total, filter));
  if (selected.parent && isFiltered(place)) {
    const matched = matches && matchesIn(selected, matches);
    parts.push(part('both', `What it matches in “${selected.label}”`, matched, { ...topic, ...filter }));
  }
  return parts;
}
