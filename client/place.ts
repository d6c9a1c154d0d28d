import { useEffect, useState } from 'preact/hooks';
import {
  tryConditions,
  withWanted,
  writeConditions,
  type Conditions,
  type Wanted,
} from '../pipeline/layout/conditions.js';
import type { Filter } from '../server/http/api-types.js';

/** All that decides what the page shows. It lives in the URL, and views share it and never call each other. */
export interface Place extends Filter {
  upload?: string;
  job?: string;
  run?: string;
  cut?: string;
  topic?: string;
  /** The open document's position. */
  doc?: string;
  view?: string;
  /** The topic that fills the map. */
  zoom?: string;
  /** The one pane that a narrow screen shows. */
  pane?: string;
  tab?: string;
  page?: string;
  /** From 0, frequent terms, to 10, distinctive ones. */
  rank?: string;
  by?: string;
  period?: string;
  measure?: string;
  /** A view across topics, in place of the tree's picture, and what it compares them by. */
  show?: string;
  chart?: string;
  level?: string;
  score?: string;
  segment?: string;
  weight?: string;
  count?: string;
  comparison?: string;
  /** The one number of topics that a comparison's table shows. */
  k?: string;
  /** A column of that table; a leading "-" turns its order round. */
  sort?: string;
  /** The positions of its ticked rows, parted by commas. */
  ticked?: string;
  /** The position of the row whose heat map is shown. */
  row?: string;
  /** The positions of the methods that are picked out in its charts. */
  picked?: string;
  /** Two runs to show side by side. */
  left?: string;
  right?: string;
  leftCut?: string;
  rightCut?: string;
}

const read = (): Place => Object.fromEntries(new URLSearchParams(location.search));

let current = read();
let unwritten: number | undefined;
const listeners = new Set<(place: Place) => void>();

function show(place: Place): void {
  current = place;
  for (const listener of listeners) listener(place);
}

addEventListener('popstate', () => {
  clearTimeout(unwritten);
  unwritten = undefined;
  show(read());
});

export function usePlace(): Place {
  const [, setPlace] = useState(current);
  useEffect(() => {
    listeners.add(setPlace);
    setPlace(current);
    return () => listeners.delete(setPlace);
  }, []);
  return current;
}

export function queryString(values: object): string {
  const present = Object.entries(values).filter(([, value]) => value !== undefined);
  return new URLSearchParams(present.map(([name, value]) => [name, String(value)])).toString();
}

export const hrefOf = (place: Place): string => `${location.pathname}?${queryString(place)}`.replace(/\?$/, '');

function writeNow(): void {
  clearTimeout(unwritten);
  unwritten = undefined;
  history.replaceState(null, '', hrefOf(current));
}

/** A step that Back undoes. */
export function go(place: Place): void {
  if (unwritten) writeNow();
  if (hrefOf(place) === hrefOf(current)) return;
  history.pushState(null, '', hrefOf(place));
  show(place);
}

/** A change that is no step of its own. Browsers limit how often the URL may change, and sliders are quicker. */
export function adjust(place: Place): void {
  show(place);
  unwritten ??= window.setTimeout(writeNow, 120);
}

/** The current place with some changes. */
export const here = (changes: Place): Place => ({ ...current, ...changes });

export const NO_FILTER: Record<keyof Filter, undefined> = {
  q: undefined,
  match: undefined,
  about: undefined,
  where: undefined,
  column: undefined,
  value: undefined,
  from: undefined,
  to: undefined,
};
export const filterOf = (place: Place): Filter =>
  Object.fromEntries(Object.keys(NO_FILTER).map((part) => [part, place[part as keyof Filter]]));
export const isFiltered = (place: Place): boolean => queryString(filterOf(place)) !== '';

export const withFilter = (filter: Filter, more: Place = {}): Place =>
  here({ ...filter, page: undefined, doc: undefined, ...more });
export const withTopic = (topic: string, more: Place = {}): Place =>
  here({ topic, page: undefined, doc: undefined, pane: 'read', show: undefined, ...more });

/** What the filter asks of columns. An older link has `column` and `value` for that. */
export function conditionsOf({ where, column, value }: Place): Conditions {
  const conditions = tryConditions(where) ?? new Map<string, Wanted[]>();
  return column && value !== undefined ? conditions.set(column, [value]) : conditions;
}

export const byConditions = (conditions: Conditions): Filter => ({
  where: writeConditions(conditions),
  column: undefined,
  value: undefined,
});

/** The current place with one more value, list item, bin's label or range of a column in its filter. */
export const withValue = (column: string, wanted: Wanted, more: Place = {}): Place =>
  withFilter(byConditions(withWanted(conditionsOf(current), column, wanted)), more);

/** The current place with one more word in its search. */
export function withWord(word: string, more: Place = {}): Place {
  const part = current.match ? 'match' : 'q';
  const before = current[part] ?? '';
  const closed = before.split('"').length % 2 === 0 ? `${before}"` : before;
  return withFilter({ [part]: before === word ? word : `${closed} ${word}`.trim() }, more);
}
