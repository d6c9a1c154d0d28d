import { isCommonName } from '../tables/header.js';
import type { JsonEvent } from './json-tokens.js';

/** A JSON value in brief: only its first members are kept. */
interface Outline {
  kind: 'scalar' | 'object' | 'array';
  key: string;
  /** Its number of members. */
  count: number;
  /** Characters in all its values. */
  weight: number;
  members: Outline[];
}

/** How the documents lie in the value that is reached by `path`. */
export interface JsonLayout {
  form:
    | 'single' // {"text": …}
    | 'list' // [{"text": …}, …]
    | 'grid' // [["id", "text"], [1, …], …]
    | 'keyed' // {"id 1": {"text": …}, …}
    | 'groups' // {"train": [{"text": …}, …], "test": …}
    | 'columns' // {"text": {"0": …, "1": …}, …} or {"text": […], …}
    | 'split'; // {"columns": […], "data": [[…], …]}
  path: string[];
  /** Other lists of some size, which are not read. */
  leftOut: string[];
}

const MEMBERS_KEPT = { object: 200, array: 3, scalar: 0 };
const OUTLINES_KEPT = 200_000;

/** Finds the documents in a JSON file. `alone` is false for a file among others, which is likely to be one document. */
export async function findJsonLayout(batches: AsyncIterable<JsonEvent[]>, alone: boolean): Promise<JsonLayout> {
  const file: Outline = { kind: 'array', key: '', count: 0, weight: 0, members: [] };
  const open = [file];
  let kept = 0;
  for await (const events of batches) {
    for (const event of events) {
      if (event.kind === 'end') {
        const { weight } = open.pop()!;
        open.at(-1)!.weight += weight;
        continue;
      }
      // The first item of a file that is an array says enough.
      if (open.length === 2 && file.count === 1 && open[1].kind === 'array') {
        return { form: event.kind === 'array' ? 'grid' : 'list', path: [], leftOut: [] };
      }
      const parent = open.at(-1)!;
      const weight = event.kind === 'scalar' ? event.value.length : 0;
      const outline: Outline = { kind: event.kind, key: event.key, count: 0, weight, members: [] };
      if (parent.count++ < MEMBERS_KEPT[parent.kind] && (open.length <= 2 || kept++ < OUTLINES_KEPT))
        parent.members.push(outline);
      parent.weight += weight;
      if (event.kind !== 'scalar') open.push(outline);
    }
  }
  const layout = file.count === 1 ? locate(file.members[0], [], alone) : undefined;
  return layout ?? { form: 'single', path: [], leftOut: [] };
}

const hasNames = ({ members }: Outline) => members.some(({ key }) => isCommonName(key));
const hasIds = ({ members }: Outline) => members.length > 0 && members.every(({ key }) => /\d/.test(key));
const holds = ({ members }: Outline, kind: Outline['kind']) => members.every((member) => member.kind === kind);

function locate(value: Outline, path: string[], alone: boolean): JsonLayout | undefined {
  const { members } = value;
  const as = (form: JsonLayout['form']) => ({ form, path, leftOut: [] });
  if (value.kind === 'array') {
    if (value.count > 0 && alone && holds(value, 'array')) return as('grid');
    return alone || path.length === 0 || (value.count > 0 && holds(value, 'object')) ? as('list') : undefined;
  }
  if (members.length === 0) return undefined;
  const isList = (key: string) => members.some((member) => member.key === key && member.kind === 'array');
  if (isList('columns') && isList('data')) return as('split');

  const [first] = members;
  const even = members.every(({ kind, count }) => kind === first.kind && count === first.count);
  const flatLists = holds(value, 'array') && members.every((member) => holds(member, 'scalar'));
  if (
    even &&
    (flatLists
      ? alone && hasNames(value)
      : members.every(hasIds) && !hasIds(value) && members.some((member) => holds(member, 'scalar')))
  ) {
    return as('columns');
  }
  const alike = members.every((member) =>
    member.members.some(({ key }) => first.members.some((other) => other.key === key)),
  );
  if (members.length > 1 && holds(value, 'object') && (alike || hasIds(value))) return as('keyed');
  if (
    members.length > 1 &&
    holds(value, 'scalar') &&
    (hasIds(value) || (alone && !hasNames(value) && members.length > 5))
  )
    return as('keyed');
  const itemShape = ({ members: [item] }: Outline) => `${item.kind} ${item.members[0]?.key}`;
  const lists = members.filter((member) => member.kind === 'array' && member.members.length > 0);
  if (
    alone &&
    holds(value, 'array') &&
    lists.length > 1 &&
    !hasNames(value) &&
    new Set(lists.map(itemShape)).size === 1
  )
    return as('groups');

  const heaviest = members.reduce((a, b) => (b.weight > a.weight ? b : a));
  const ownText = members.some(
    ({ kind, key }) => kind === 'scalar' && /^(text|body|content|abstract|title)$/i.test(key),
  );
  if (heaviest.kind === 'scalar' || (ownText && (!alone || heaviest.weight < value.weight / 2))) return undefined;
  const layout = locate(heaviest, [...path, heaviest.key], alone);
  const sizeable = lists.filter((list) => list !== heaviest && list.count > 1 && list.weight > heaviest.weight / 10);
  layout?.leftOut.push(...sizeable.map(({ key }) => [...path, key].join('.')));
  return layout;
}
