// A filter's `where`, as text and in words. The page and the exports share it, so they say the same.
import { InputError } from '../core/errors.js';

const BOUNDS = { from: 'at least', above: 'over', to: 'at most', below: 'under' };

/** `from` and `to` are included; `above` and `below` are not. */
export type Range = Partial<Record<keyof typeof BOUNDS, number>>;
export type Wanted = string | Range;
/** By column: the values and ranges, of which a document must have one. */
export type Conditions = Map<string, Wanted[]>;

const isObject = (value: unknown): value is object => typeof value === 'object' && !!value && !Array.isArray(value);
const isRange = (value: unknown) =>
  isObject(value) &&
  Object.keys(value).length > 0 &&
  Object.entries(value).every(([bound, number]) => Object.hasOwn(BOUNDS, bound) && Number.isFinite(number));

/** Undefined if the text is malformed. */
export function tryConditions(where: string | undefined): Conditions | undefined {
  let parsed: unknown;
  try {
    parsed = JSON.parse(where || '{}');
  } catch {
    return undefined;
  }
  if (!isObject(parsed)) return undefined;
  const conditions: Conditions = new Map();
  for (const [column, given] of Object.entries(parsed)) {
    const wanted = [given]
      .flat()
      .map((one: unknown) => (['number', 'boolean'].includes(typeof one) ? String(one) : one));
    if (wanted.length === 0 || !wanted.every((one) => typeof one === 'string' || isRange(one))) return undefined;
    conditions.set(column, wanted as Wanted[]);
  }
  return conditions;
}

export function readConditions(where: string | undefined): Conditions {
  const conditions = tryConditions(where);
  if (conditions) return conditions;
  throw new InputError(
    'The filter "where" cannot be read. Give JSON such as {"region":["North","South"],"age":{"from":18,"below":30}}.',
  );
}

/** A column with nothing wanted is left out. */
export function writeConditions(conditions: Conditions): string | undefined {
  const entries = [...conditions].filter(([, wanted]) => wanted.length > 0);
  return entries.length > 0 ? JSON.stringify(Object.fromEntries(entries)) : undefined;
}

/** Drilling: a value that is new to its column joins the others, and one that is among them is singled out. */
export function withWanted(conditions: Conditions, column: string, wanted: Wanted): Conditions {
  const before = conditions.get(column) ?? [];
  const isAmong = before.some((one) => JSON.stringify(one) === JSON.stringify(wanted));
  return new Map(conditions).set(column, isAmong ? [wanted] : [...before, wanted]);
}

export const isWithin = (number: number, range: Range): boolean =>
  number >= (range.from ?? -Infinity) &&
  number > (range.above ?? -Infinity) &&
  number <= (range.to ?? Infinity) &&
  number < (range.below ?? Infinity);

/** Such as "North or South", or "18 to 29". */
export const wantedInWords = (wanted: Wanted[]): string =>
  wanted.map((one) => (typeof one === 'string' ? one || '(blank)' : rangeInWords(one))).join(' or ');

function rangeInWords(range: Range): string {
  const bounds = (Object.keys(BOUNDS) as (keyof Range)[]).filter((bound) => range[bound] !== undefined);
  if (bounds.join() === 'from,to') return `${range.from} to ${range.to}`;
  return bounds.map((bound) => `${BOUNDS[bound]} ${range[bound]}`).join(' and ');
}

export const conditionsInWords = (where: string | undefined): string[] =>
  [...readConditions(where)].map(([column, wanted]) => `${column}: ${wantedInWords(wanted)}`);
