import { cure, flag, type Warn } from '../../core/cure.js';
import { InputError } from '../../core/errors.js';
import { numbersIn } from '../../core/numbers.js';
import { counted, listed } from '../../core/wording.js';
import { findColumn, SINGLE_ROLES, type Roles, type Wordings } from '../roles.js';
import type { Profile } from './profile.js';

/** A column with a few gaps is numeric still, so that it is refused for them and not passed over. */
const LEAST_NUMERIC_SHARE = 0.5;
const MISSING = /^(\?|na|n\/a|nan|null|none|-|\.)$/i;

export const asksForAll = (features?: string[]): boolean => features?.length === 1 && features[0] === 'all';

/** The columns that --features names, one at a time or with commas between them. */
export function matchFeatures(columns: string[], given: string[], wordings?: Wordings): string[] {
  const known = new Set(columns);
  const find = (name: string) => (known.has(name) ? name : findColumn(columns, name, wordings));
  const names = given.flatMap((names) => (known.has(names) ? names : names.split(',').map((name) => name.trim())));
  const match = (name: string) => {
    const column = find(name);
    if (column !== undefined) return column;
    throw new InputError(
      cure`There is no column "${name}" for ${flag('features')}. The columns are ${listed(columns, 30)}.`,
    );
  };
  return [...new Set(names.map(match))];
}

export function isNumeric({ values }: Pick<Profile, 'values'>): boolean {
  const given = values.filter((value) => !MISSING.test(value));
  return numbersIn(given).filter(Number.isFinite).length > LEAST_NUMERIC_SHARE * given.length;
}

export const looksLikeClasses = ({ categorical, values }: Profile): boolean =>
  categorical && values.every((value) => /^\d\d?$/.test(value));

/** Every numeric column that has no other use. */
export function numericColumns(
  profiles: Pick<Profile, 'name' | 'values'>[],
  roles: Partial<Roles>,
  warn: Warn,
): string[] {
  const free = profiles.filter(({ name }) => !SINGLE_ROLES.some((role) => roles[role] === name));
  const numeric = new Set(free.filter(isNumeric).map(({ name }) => name));
  if (numeric.size === 0) {
    throw new InputError(
      cure`${flag('features', 'all')} finds no column of numbers. Leave it out to analyse a column of text.`,
    );
  }
  const others = free.flatMap(({ name }) => (numeric.has(name) ? [] : name));
  if (others.length > 0) {
    const hint = roles.label ? undefined : cure`If one holds the classes, name it with ${flag('label')}.`;
    warn(`Left out ${counted(others.length, 'column')} without numbers: ${listed(others, 6)}.`, hint);
  }
  return [...numeric];
}
