import { InputError } from '../core/errors.js';
import { listed } from '../core/wording.js';
import { parseDate, type DateOrder } from './dates.js';

/** What the columns are for, by name. `text` lists all that are analysed, the title too if it is. */
export interface Roles {
  text: string[];
  title?: string;
  id?: string;
  label?: string;
  date?: string;
  /** Which comes first in a date such as 01/02/2024. */
  dateOrder?: DateOrder;
}

export const SINGLE_ROLES = ['title', 'id', 'label', 'date'] as const;

export const loosely = (name: string) => name.normalize().trim().toLowerCase();

/** Matches the roles that the user named to the real columns: by name, in any letter case, or by number from 1. */
export function matchRoles(columns: string[], given: Partial<Roles>): Partial<Roles> {
  const match = (flag: string, name: string) => {
    const column =
      columns.find((column) => column === name) ??
      columns.find((column) => loosely(column) === loosely(name)) ??
      columns[/^\d+$/.test(name) ? Number(name) - 1 : -1];
    if (column !== undefined) return column;
    throw new InputError(`There is no column "${name}" for --${flag}. The columns are ${listed(columns, 30)}.`);
  };
  const roles: Partial<Roles> = given.text?.length ? { text: given.text.map((name) => match('text', name)) } : {};
  for (const role of SINGLE_ROLES) {
    if (given[role] !== undefined) roles[role] = given[role] && match(role, given[role]);
  }
  if (given.dateOrder) roles.dateOrder = given.dateOrder;
  if (roles.text && roles.title) roles.text = [...new Set([roles.title, ...roles.text])];
  return roles;
}

/** A role given as "" is not guessed, and ends as absent. */
export const withoutBlankRoles = (roles: Roles): Roles =>
  Object.fromEntries(Object.entries(roles).filter(([, column]) => column)) as unknown as Roles;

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
  const id = cell(roles.id);
  const date = cell(roles.date);
  const bodyColumns = roles.text.filter((column) => column !== roles.title);
  return {
    id: (cells: string[], position: number) =>
      roles.id === undefined ? String(position + 1) : id(cells) || `row ${position + 1}`,
    title: cell(roles.title),
    label: cell(roles.label),
    date: (cells: string[]) => parseDate(date(cells), roles.dateOrder),
    body: joined(bodyColumns),
    analysed: joined(roles.text),
  };
}

/** A corpus's columns, each read only when it is needed. */
export interface Columns {
  names: string[];
  roles: Roles;
  read: (name: string) => string[];
}
