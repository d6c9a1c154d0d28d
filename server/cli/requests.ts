import { existsSync } from 'node:fs';
import type { Workspace } from '../../data/workspace.js';
import { InputError } from '../../pipeline/core/errors.js';
import { STANDARD_INPUT, wildcardCure } from '../../pipeline/read/files.js';
import type { ReadOptions } from '../../pipeline/read/options.js';
import { TEXT_OPTIONS, type GivenTextOptions } from '../../pipeline/text/options.js';
import type { FitRequest } from '../actions/fit.js';
import type { CorpusRequest, PathsRequest } from '../actions/open-corpus.js';
import { meaningChoiceOf, type MeaningOptions } from '../../pipeline/embed/choice.js';
import { readFlags, type FitFlags, type InputFlags } from './flags.js';

export function readRequest(paths: string[], flags: InputFlags): PathsRequest {
  return {
    paths,
    name: flags.name,
    append: flags.append,
    read: given(
      flags,
      readFlags().map((flag) => flag.attributeName() as keyof ReadOptions),
    ),
    text: textOptionsFrom(flags),
  };
}

export function textOptionsFrom(flags: InputFlags): GivenTextOptions {
  const text = given(flags, [...(Object.keys(TEXT_OPTIONS) as (keyof typeof TEXT_OPTIONS)[]), 'weighting']);
  return { ...text, ...given(flags, ['stopWords', 'keepWords']) };
}

export const configFrom = (flags: FitFlags) => ({
  ...given(flags, ['k', 'method', 'seed', 'themes']),
  options: settingsFrom(flags.set),
});

export const meaningFrom = (flags: MeaningOptions): MeaningOptions =>
  given(flags, ['meaning', 'encoder', 'vectors', 'maxEncoded']);

export const settingsFrom = (settings: string[] = []) => Object.fromEntries(settings.map(splitSetting));

export const fitRequest = (workspace: Workspace, operands: string[], flags: FitFlags): FitRequest => ({
  ...corpusRequest(workspace, operands, flags),
  config: { ...configFrom(flags), meaning: meaningChoiceOf(flags) },
});

/** An operand that is no path names a stored corpus. */
export function corpusRequest(workspace: Workspace, operands: string[], flags: InputFlags): CorpusRequest {
  const { paths, name, ...settings } = readRequest(operands, flags);
  const [first, second] = paths;
  if (first === STANDARD_INPUT || existsSync(first)) return { paths, name, ...settings };
  if (workspace.corpora.named(first)) {
    if (second === undefined) return { corpus: first, ...settings };
    throw new InputError(
      `Nothing can be read with the corpus "${first}", so "${second}" is one word too many. Part a flag's values with commas.`,
    );
  }
  const whole = paths.join(' ');
  const cure =
    existsSync(whole) || workspace.corpora.named(whole)
      ? `Put quotes around a name with spaces: "${whole}".`
      : (wildcardCure(first) ??
        'Check the path; "topictree list" shows the corpora, and "topictree --help" the commands.');
  throw new InputError(`There is no file, folder or corpus "${first}". ${cure}`);
}

function given<Flags, Name extends keyof Flags>(flags: Flags, names: readonly Name[]) {
  const entries = names.filter((name) => flags[name] !== undefined).map((name) => [name, flags[name]]);
  return Object.fromEntries(entries) as Pick<Flags, Name>;
}

function splitSetting(setting: string): [string, string] {
  const [, name, value] = /^([^=]+)=(.*)$/s.exec(setting) ?? [];
  if (name === undefined)
    throw new InputError(`An option is set as option=value, such as refine=false, not "${setting}".`);
  return [name.trim(), value];
}
