// A caller in plain JavaScript has no compiler to catch a misspelt option or a value of the wrong kind.
import { inspect } from 'node:util';
import { InputError } from '../core/errors.js';
import { shortened } from '../core/wording.js';

const isString = (value: unknown) => typeof value === 'string';

const KINDS = {
  'a string': isString,
  'a number': (value: unknown) => typeof value === 'number',
  'a string or a number': (value: unknown) => isString(value) || typeof value === 'number',
  'true or false': (value: unknown) => typeof value === 'boolean',
  'a function': (value: unknown) => typeof value === 'function',
  'an array of strings': (value: unknown) => Array.isArray(value) && value.every(isString),
  'an object': (value: unknown) => typeof value === 'object' && value !== null && !(Symbol.iterator in value),
};
type Kind = keyof typeof KINDS;

/** The kind of value that each field takes. */
export type KindsOf<Fields> = Record<keyof Fields, Kind>;

export const shown = (value: unknown): string => shortened(inspect(value, { depth: 0, breakLength: Infinity }), 60);

export function checkKind(what: string, value: unknown, kind: Kind): void {
  if (!KINDS[kind](value)) throw new InputError(`${what} must be ${kind}, not ${shown(value)}.`);
}

/** The options that were given a value, each known and of the right kind. */
export function checkedOptions<Options extends object>(
  owner: string,
  given: Options,
  kinds: KindsOf<Options>,
): Options {
  checkKind(`The options of ${owner}`, given, 'an object');
  const entries = Object.entries(given).filter(([, value]) => value !== undefined && value !== null);
  for (const [name, value] of entries) {
    if (!Object.hasOwn(kinds, name)) {
      throw new InputError(`${owner} has no option "${name}". Its options are: ${Object.keys(kinds).join(', ')}.`);
    }
    checkKind(`The option ${name}`, value, kinds[name as keyof Options]);
  }
  return Object.fromEntries(entries) as Options;
}
