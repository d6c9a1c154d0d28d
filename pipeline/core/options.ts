import { InputError } from './errors.js';

/** One of a method's options. A given value is checked against it, and flags, forms and docs are made from it. */
export type OptionSpec = { description: string } & (
  | { type: 'boolean'; default: boolean }
  | { type: 'number' | 'integer'; default: number; min?: number; max?: number }
  | { type: 'string'; default: string }
  | { type: 'choice'; default: string; choices: readonly string[] }
);
export type OptionSpecs = Record<string, OptionSpec>;
export type OptionValue = boolean | number | string;

type ValueOf<Spec> = Spec extends { type: 'boolean' }
  ? boolean
  : Spec extends { choices: readonly (infer Choice)[] }
    ? Choice
    : Spec extends { type: 'string' }
      ? string
      : number;
export type OptionValues<Specs extends OptionSpecs> = { [Name in keyof Specs]: ValueOf<Specs[Name]> };

/** Checks the given options, which may be typed text, and fills in the defaults. */
export function resolveOptions<Specs extends OptionSpecs>(
  owner: string,
  specs: Specs,
  given: Record<string, OptionValue> = {},
): OptionValues<Specs> {
  const names = Object.keys(specs);
  const unknown = Object.keys(given).find((name) => !names.includes(name));
  if (unknown !== undefined) {
    const cure = names.length ? `Its options are: ${names.join(', ')}.` : 'It takes none.';
    throw new InputError(`${owner} has no option "${unknown}". ${cure}`);
  }
  const entries = Object.entries(specs).map(([name, spec]) => {
    const written = given[name] ?? spec.default;
    const value = parse(spec, written);
    if (value !== undefined) return [name, value];
    throw new InputError(`The option ${name} must be ${describeRange(spec)}, not "${written}".`);
  });
  return Object.fromEntries(entries) as OptionValues<Specs>;
}

function parse(spec: OptionSpec, value: OptionValue): OptionValue | undefined {
  if (spec.type === 'string') return String(value).trim();
  const text = String(value).trim().toLowerCase();
  if (spec.type === 'choice') return spec.choices.find((choice) => choice.toLowerCase() === text);
  if (spec.type === 'boolean') return text === 'true' ? true : text === 'false' ? false : undefined;
  const number = text === '' ? NaN : Number(text);
  const rightKind = spec.type === 'integer' ? Number.isInteger(number) : Number.isFinite(number);
  return rightKind && number >= (spec.min ?? -Infinity) && number <= (spec.max ?? Infinity) ? number : undefined;
}

export function describeRange(spec: OptionSpec): string {
  if (spec.type === 'boolean') return 'true or false';
  if (spec.type === 'string') return 'text';
  if (spec.type === 'choice') return `one of ${spec.choices.join(', ')}`;
  const kind = spec.type === 'integer' ? 'a whole number' : 'a number';
  if (spec.min !== undefined && spec.max !== undefined) return `${kind} from ${spec.min} to ${spec.max}`;
  if (spec.min !== undefined) return `${kind} of at least ${spec.min}`;
  return spec.max === undefined ? kind : `${kind} of at most ${spec.max}`;
}
