import type { Cures, Warned } from '../../pipeline/core/cure.js';
import type { Skipped } from '../../pipeline/read/files.js';
import { SINGLE_ROLES, wordingOf } from '../../pipeline/read/roles.js';
import type { TermMatrix } from '../../pipeline/text/term-matrix.js';
import { counted, withCommas } from '../../pipeline/core/wording.js';
import type { OpenCorpus } from './open-corpus.js';

const MAX_SKIPS_TOLD = 10;
const MAX_LANGUAGES_TOLD = 6;
const MAX_FEATURES_TOLD = 8;

type TextSummary = Pick<TermMatrix, 'languages' | 'warnings'>;

/** What was made of the input, in the form of the flags that would change it. */
export function understood(
  {
    documents,
    roles,
    findings,
    wordings,
    stored,
  }: Pick<OpenCorpus, 'roles' | 'findings' | 'wordings' | 'stored'> & { documents: { length: number } },
  { languages }: TextSummary,
): string {
  const count = counted(documents.length, 'document');
  const file = [
    flag('input-format', findings.inputFormat),
    flag('encoding', findings.encoding),
    flag('separator', findings.separator === '\t' ? 'tab' : findings.separator),
    flag('header', findings.header),
    flag('header-rows', findings.headerRows),
    flag('sheet', findings.sheet),
    flag('split', findings.split),
  ];
  const columns = [
    ...roles.text.map((column) => flag('text', column)),
    flag('features', roles.features && featureList(roles.features)),
    ...SINGLE_ROLES.map((role) => flag(role, roles[role])),
    flag('date-order', roles.dateOrder),
  ];
  const mix = languages.slice(0, MAX_LANGUAGES_TOLD).map(({ code, documents }) => `${code} ${withCommas(documents)}`);
  const more = languages.length > mix.length ? ` and ${languages.length - mix.length} more` : '';
  const language =
    languages.length > 1
      ? `${mix.join(', ')}${more}; --language sets one for all`
      : flag('language', languages[0]?.code);

  const question = roles.text.map((column) => wordingOf(wordings, column) ?? '');
  const lines = { file, columns, question, language: [language] };
  return [
    `${stored ? `Using the stored corpus "${stored.name}": ${count}, read` : `Read ${count}`} as below. Give a flag to change a guess.`,
    ...Object.entries(lines)
      .filter(([, flags]) => flags.some(Boolean))
      .map(([what, flags]) => `  ${what.padEnd(9)}${flags.filter(Boolean).join(' ')}`),
  ].join('\n');
}

const featureList = (features: string[]) =>
  features.length > MAX_FEATURES_TOLD
    ? `${features[0]},${features[1]},…,${features.at(-1)} (${withCommas(features.length)} in all)`
    : features.join(',');

function flag(name: string, value: string | number | undefined): string {
  if (value === undefined) return '';
  return `--${name} ${/^[\p{L}\d_.-]+$/u.test(String(value)) ? value : JSON.stringify(value)}`;
}

export const warningsOf = (corpus: OpenCorpus, text: TextSummary): string[] => [...corpus.warnings, ...text.warnings];

const skipWarning = ({ source, reason }: Skipped) => `Skipped ${source}: ${reason}`;

/** For the warnings of a corpus, of what it skipped, and of what was made from it. */
export function curesOf({ skipped, cures = {} }: OpenCorpus, made: Warned): Cures {
  const all = { ...cures, ...made.cures };
  for (const skip of skipped.slice(0, MAX_SKIPS_TOLD)) {
    if (cures[skip.reason]) all[skipWarning(skip)] = cures[skip.reason];
  }
  return all;
}

export function skipWarnings({ skipped }: Pick<OpenCorpus, 'skipped'>): string[] {
  const told = skipped.slice(0, MAX_SKIPS_TOLD).map(skipWarning);
  const others = skipped.length - told.length;
  return others ? [...told, `Skipped ${counted(others, 'other')}; "topictree ingest --json" lists them all.`] : told;
}
