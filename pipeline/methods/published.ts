import type { FitInput, Fit, Method, Need } from '../core/method.js';
import type { OptionSpecs, OptionValues } from '../core/options.js';
import type { Weighting } from '../core/sparse-matrix.js';

const PRESET_OPTION = {
  type: 'choice',
  choices: ['default', 'paper'],
  default: 'default',
  description: '"paper" sets the other options as the paper prints them. Any that you set yourself outranks it.',
} as const;

type WithPreset<Specs> = Specs & { preset: typeof PRESET_OPTION };

/** What a built-in method says of itself, beyond what any method does. */
export interface Particulars<Specs extends OptionSpecs = OptionSpecs> {
  /** The method as it was published. */
  paper?: {
    options: Partial<OptionValues<Specs>>;
    /** How the paper scales numeric data, if it does. It holds unless the user gives a weighting. */
    weighting?: Weighting;
    /** What the preset does that its options do not show, and what of the paper it cannot do. */
    note?: string;
  };
  /** The options that turn its own term off, and leave its start, weighting and iterations as they are. */
  ablation?: Partial<OptionValues<Specs>>;
  /** Its paper allows negative numbers in the data. */
  signed?: boolean;
}

/** Declares a paper's method, which gains the option `preset`. */
export function definePublished<const Specs extends OptionSpecs>(
  method: Omit<Method<Specs>, 'fit'> &
    NoInfer<Particulars<Specs> & Required<Pick<Particulars<Specs>, 'paper'>>> & {
      fit(input: FitInput, options: OptionValues<WithPreset<Specs>>): Fit | Promise<Fit>;
    },
): Method<WithPreset<Specs>> & Particulars<Specs> {
  return { ...method, options: { preset: PRESET_OPTION, ...method.options } };
}

/** The options that the given ones start from: the paper's under `preset=paper`, and otherwise none. */
export const presetOf = ({ paper }: Particulars, given: Record<string, unknown> = {}) =>
  (String(given.preset).trim().toLowerCase() === 'paper' && paper?.options) || {};

const NEEDS: Partial<Record<Need, string>> = {
  k: 'a number of topics (`-k`)',
  counts: 'word counts, not a matrix of weights',
  labels: 'some classes (`--label`)',
  order: 'an order (`--date`, or the option `order`)',
};

/** What a reader is told of a method, as headings and sentences. `code` marks a setting up. */
export function particularsOf(method: Method & Particulars, code: (setting: string) => string): [string, string][] {
  const { citation, needs, limits, departures, paper, ablation, signed } = method;
  const settings = (options: object) =>
    Object.entries(options).map(([name, value]) => code(`${name}=${String(value)}`));
  const needed = needs.flatMap((need) => NEEDS[need] ?? []).join(' and ');
  const preset = paper && [
    Object.keys(paper.options).length > 0 ? `${settings(paper.options).join(', ')}.` : 'the defaults.',
    paper.weighting && `A table of numbers gets ${code(`--weighting ${paper.weighting}`)}.`,
    paper.note,
  ];
  return Object.entries({
    Source: citation,
    Needs: needed && `${needed}.`,
    'Negative numbers': signed && 'allowed.',
    Limits: limits,
    Departures: departures,
    [`With ${code('preset=paper')}`]: preset?.filter(Boolean).join(' '),
    'Its own term off': ablation && `${settings(ablation).join(', ')}.`,
  }).filter((fact): fact is [string, string] => !!fact[1]);
}
