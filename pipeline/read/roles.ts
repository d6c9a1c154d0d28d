import { cure, flag } from '../core/cure.js';
import { InputError } from '../core/errors.js';
import { listed } from '../core/wording.js';
import { parseDate, type DateOrder } from './dates.js';

/** What the columns are for, by name. `text` lists all that are analysed, the title too if it is. */
export interface Roles {
  text: string[];
  /** The columns of numbers that are analysed in place of a text. `text` is then empty. */
  features?: string[];
  title?: string;
  id?: string;
  label?: string;
  date?: string;
  /** Which comes first in a date such as 01/02/2024. */
  dateOrder?: DateOrder;
  /** Where the rows of other files, which lack the column `id` or `date`, have theirs. */
  otherIds?: string[];
  otherDates?: string[];
}

/** The question of each column that is named by a code. */
export type Wordings = Record<string, string>;

export const wordingOf = (wordings: Wordings | undefined, column: string): string | undefined =>
  wordings && Object.hasOwn(wordings, column) ? wordings[column] : undefined;

const SHORTEST_BEGINNING = 12;

export const SINGLE_ROLES = ['title', 'id', 'label', 'date'] as const;

export const loosely = (name: string) => name.normalize().replace(/\s+/g, ' ').trim().toLowerCase();

/** The column with this name or question, in any letter case; or with this number; or the only one that begins so. */
export function findColumn(columns: string[], name: string, wordings?: Wordings): string | undefined {
  const wanted = loosely(name);
  const headings = (column: string) => {
    const wording = wordingOf(wordings, column);
    return (wording === undefined ? [column] : [column, wording, `${column}. ${wording}`]).map(loosely);
  };
  const beginning = (start: string) =>
    columns.filter((column) => headings(column).some((own) => own.startsWith(start)));
  const begun = wanted.length >= SHORTEST_BEGINNING ? beginning(wanted.replace(/(…|\.{3})$/, '')) : [];
  return (
    columns.find((column) => column === name) ??
    columns.find((column) => loosely(column) === wanted) ??
    columns.find((column) => headings(column).includes(wanted)) ??
    columns[Number(/^(?:column )?(\d+)$/.exec(wanted)?.[1]) - 1] ??
    (begun.length === 1 ? begun[0] : beginning(`${wanted} - `)[0])
  );
}

/** Matches the roles that the user named to the real columns. */
export function matchRoles(columns: string[], given: Partial<Roles>, wordings?: Wordings): Partial<Roles> {
  const match = (role: string, name: string) => {
    const column = findColumn(columns, name, wordings);
    if (column !== undefined) return column;
    throw new InputError(cure`There is no column "${name}" for ${flag(role)}. The columns are ${listed(columns, 30)}.`);
  };
  const roles: Partial<Roles> = given.text?.length ? { text: given.text.map((name) => match('text', name)) } : {};
  for (const role of SINGLE_ROLES) {
    if (given[role] !== undefined) roles[role] = given[role] && match(role, given[role]);
  }
  if (roles.id !== undefined) roles.otherIds = given.otherIds;
  if (roles.date !== undefined) roles.otherDates = given.otherDates;
  if (given.dateOrder) roles.dateOrder = given.dateOrder;
  if (roles.text && roles.title) roles.text = [...new Set([roles.title, ...roles.text])];
  return roles;
}

/** A role given as "" is not guessed, and ends as absent. */
export const withoutBlankRoles = (roles: Roles): Roles =>
  Object.fromEntries(Object.entries(roles).filter(([, column]) => column)) as unknown as Roles;

const columnsFor = (roles: Roles, role: 'id' | 'date'): string[] =>
  roles[role] === undefined ? [] : [roles[role], ...((role === 'id' ? roles.otherIds : roles.otherDates) ?? [])];

/** Every document's id or date as it was written, from whichever column has it. */
export function roleValues(
  roles: Roles,
  role: 'id' | 'date',
  read: (column: string) => Iterable<string>,
): Iterable<string> {
  const [values = [], ...others] = columnsFor(roles, role).map(read);
  if (others.length === 0) return values;
  return {
    *[Symbol.iterator]() {
      const rests = others.map((other) => other[Symbol.iterator]() as Iterator<string, undefined>);
      for (const value of values) yield [value, ...rests.map((rest) => rest.next().value)].find(Boolean) ?? '';
    },
  };
}

/** Reads documents' cells by what they are for. */
export function cellReader(columns: string[], roles: Roles) {
  const cell = (column: string | undefined) => {
    const at = column === undefined ? -1 : columns.indexOf(column);
    return (cells: string[]) => cells[at] ?? '';
  };
  const joined = (names: string[]) => {
    const parts = names.map(cell);
    return (cells: string[]) =>
      parts
        .map((part) => part(cells))
        .filter(Boolean)
        .join('\n');
  };
  const firstFilled = (names: string[]) => {
    const parts = names.map(cell);
    return parts.length === 1 ? parts[0] : (cells: string[]) => parts.map((part) => part(cells)).find(Boolean) ?? '';
  };
  const id = firstFilled(columnsFor(roles, 'id'));
  const date = firstFilled(columnsFor(roles, 'date'));
  const places = roles.features && new Map(columns.map((column, at) => [column, at]));
  const featureLines = (cells: string[]) =>
    roles.features!.map((name) => `${name}: ${cells[places!.get(name)!] ?? ''}`).join('\n');
  const bodyColumns = roles.text.filter((column) => column !== roles.title);
  return {
    id: (cells: string[], position: number) =>
      roles.id === undefined ? String(position + 1) : id(cells) || `row ${position + 1}`,
    title: cell(roles.title),
    label: cell(roles.label),
    date: (cells: string[]) => parseDate(date(cells), roles.dateOrder),
    body: roles.features ? featureLines : joined(bodyColumns),
    analysed: roles.features ? featureLines : joined(roles.text),
  };
}

/** A corpus's columns, each read only when it is needed. */
export interface Columns {
  names: string[];
  roles: Roles;
  read: (name: string) => string[];
}
