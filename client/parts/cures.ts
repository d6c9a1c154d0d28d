// A message gives its cure in the command's flags. Beside it comes the cure in parts, which say where the settings are.
import type { Cure } from '../../server/http/api-types.js';

const CONTROLS: Record<string, string | undefined> = {
  text: 'Analyse',
  id: 'Id',
  label: 'Known class',
  date: 'Date',
  encoding: 'Encoding',
  separator: 'Separator',
  sheet: 'Sheet',
  header: 'Column names',
  'each-answer': 'Every answer to every question',
  'drop-duplicates': 'Drop duplicate records',
  passages: 'Cut long documents into passages',
  k: 'Number of topics',
  method: 'Method',
  meaning: 'Group by meaning too',
  themes: 'Find several themes in one document',
  'stop-words': 'Words to leave out',
  'keep-words': 'Words to keep',
  'keep-non-answers': 'Keep non-answers',
};

function controlOf({ flag = '', value }: Cure[number]): string | undefined {
  const control = CONTROLS[flag];
  if (flag === 'date-order') return value === 'day' ? 'Day first' : 'Month first';
  if (!control || value === undefined) return control;
  return `${control}: ${flag !== 'header' ? value : value === '0' ? 'No header' : `Row ${value}`}`;
}

const beforeCure = (message: string, cure: Cure) =>
  message.slice(0, message.length - cure.reduce((length, { text }) => length + text.length, 0));

/** For a page that has the controls: each setting as the name of its control, or else as the command's. */
export function withControls(message: string, cure: Cure = []): string {
  const words = cure.map((part) => (controlOf(part) ? `“${controlOf(part)}”` : part.text));
  const others = [...new Set(cure.flatMap((part) => (part.flag && !controlOf(part) ? `--${part.flag}` : [])))];
  const are = others.length === 1 ? 'is a flag' : 'are flags';
  const note =
    others.length > 0 && ` (${new Intl.ListFormat('en-GB').format(others)} ${are} of the topictree command.)`;
  return beforeCure(message, cure) + words.join('') + (note || '');
}

/** For a page where it is too late to change anything: what happened, without the cure. */
export const withoutCure = (message: string, cure: Cure = []): string =>
  beforeCure(message, cure).trimEnd() || withControls(message, cure);

export const withoutCures = ({ warnings, cures }: { warnings: string[]; cures?: Record<string, Cure> }): string[] =>
  warnings.map((warning) => withoutCure(warning, cures?.[warning]));
