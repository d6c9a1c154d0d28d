import { InputError } from '../errors.js';
import { listed } from '../wording.js';

/** What the columns are for, by name. `text` lists all that are analysed, the title too if it is. */
export interface Roles {
  text: string[];
  title?: string;
  id?: string;
  label?: string;
  date?: string;
}

const NAMES = {
  title: ['title', 'subject', 'headline'],
  id: ['id'],
  label: ['label', 'class', 'category'],
  date: ['date', 'year'],
};
const TEXT_NAMES = ['text', 'body', 'abstract', 'content', 'comment'];

/** Matches the roles that the user named to the real columns. */
export function matchRoles(columns: string[], given: Partial<Roles>): Partial<Roles> {
  const match = (flag: string, name: string) => {
    const column = columns.find((column) => column === name) ?? named(columns, [name.trim().toLowerCase()]);
    if (column !== undefined) return column;
    throw new InputError(`There is no column "${name}" for --${flag}. The columns are ${listed(columns, 30)}.`);
  };
  const roles: Partial<Roles> = given.text?.length ? { text: given.text.map((name) => match('text', name)) } : {};
  for (const role of ['title', 'id', 'label', 'date'] as const) {
    if (given[role] !== undefined) roles[role] = match(role, given[role]);
  }
  if (roles.text && roles.title !== undefined) roles.text = [...new Set([roles.title, ...roles.text])];
  return roles;
}

/** Fills in the roles that the user did not name. */
export function guessRoles(columns: string[], sample: string[][], given: Partial<Roles>): Roles {
  const roles = matchRoles(columns, given);
  for (const role of ['title', 'id', 'label', 'date'] as const) roles[role] ??= named(columns, NAMES[role]);
  const length = (column: string) =>
    sample.reduce((sum, cells) => sum + (cells[columns.indexOf(column)]?.length ?? 0), 0);
  const body = named(columns, TEXT_NAMES) ?? columns.toSorted((a, b) => length(b) - length(a))[0];
  return { ...roles, text: roles.text ?? [...new Set([roles.title ?? body, body])] };
}

const named = (columns: string[], names: string[]) =>
  names.map((name) => columns.find((column) => column.trim().toLowerCase() === name)).find((one) => one !== undefined);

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
  const bodyColumns = roles.text.filter((column) => column !== roles.title);
  return {
    id: (cells: string[], position: number) => (roles.id === undefined ? String(position + 1) : id(cells)),
    title: cell(roles.title),
    label: cell(roles.label),
    date: cell(roles.date),
    body: joined(bodyColumns),
    analysed: joined(roles.text),
  };
}
