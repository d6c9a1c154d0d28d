import { InvalidArgumentError, Option, type Command } from 'commander';
import { CHARTS } from '../../pipeline/charts/kinds.js';
import { InputError } from '../../pipeline/core/errors.js';
import { readConditions, writeConditions, type Range } from '../../pipeline/layout/conditions.js';
import { EXPORT_FORMATS, FORMATS, formatsThatTake, VIEWS } from '../actions/export/formats.js';
import type { Filter } from '../schemas/browse.js';
import { cutFlag, fittedFlag, wholeNumber } from './flags.js';

function date(value: string): string {
  if (/^\d{4}(-(0[1-9]|1[0-2])(-(0[1-9]|[12]\d|3[01]))?)?$/.test(value)) return value;
  throw new InvalidArgumentError('Give a date as 2024, 2024-03 or 2024-03-05.');
}

const OPERATORS: Record<string, keyof Range> = { '>=': 'from', '>': 'above', '<=': 'to', '<': 'below' };

/** Adds one `--where` to those before it. A column's lower and upper bound make one range. */
function condition(given: string, before?: string): string {
  const [, quoted, bare, operator, text] = /^(?:"(.+?)"\s*|([^<>=]*[^<>=!]))([<>]=?|=)(.*)$/s.exec(given) ?? [];
  if (!operator)
    throw new InvalidArgumentError('Give a column and a value or a bound, as in region=North or "age>=18".');
  const column = quoted ?? bare.trim();
  const conditions = readConditions(before);
  const wanted = conditions.get(column) ?? [];
  if (operator === '=') wanted.push(text.trim());
  else {
    const number = Number(text.trim() || NaN);
    if (!Number.isFinite(number))
      throw new InvalidArgumentError(`Give a number after ${operator}. Dates go by --from and --to.`);
    const range = wanted.findLast((one) => typeof one !== 'string') ?? {};
    const [lower, upper] = [range.from ?? range.above, range.to ?? range.below];
    const closes =
      operator[0] === '>' ? lower === undefined && number <= upper! : upper === undefined && number >= lower!;
    if (closes) range[OPERATORS[operator]] = number;
    else wanted.push({ [OPERATORS[operator]]: number });
  }
  return writeConditions(conditions.set(column, wanted))!;
}

export interface FilterFlags extends Omit<Filter, 'q' | 'about'> {
  search?: string;
}

export const withFilterFlags = (command: Command): Command =>
  command
    .optionsGroup('Only some documents:')
    .option('--search <words>', 'those with all of these words and "quoted phrases"')
    .option('--match <query>', 'as --search, with OR between alternatives, and -word to leave out')
    .option('--where <condition>', 'those with region=North, or "age>=18"; repeat it for more', condition)
    .option('--column <name>', 'those with a --value in this column')
    .option('--value <text>', 'the value for --column')
    .option('--from <date>', 'those from this year, month or day', date)
    .option('--to <date>', 'those up to the end of this one', date);

export function filterFrom({ search, match, where, column, value, from, to }: FilterFlags): Filter {
  if (!column !== (value === undefined)) {
    throw new InputError('A filter by column needs both the column and the value. Give both, or neither.');
  }
  return { q: search, match, where, column, value, from, to };
}

const formatLines = EXPORT_FORMATS.map((name) => `  ${name.padEnd(10)}${FORMATS[name].title}. ${FORMATS[name].about}.`);

export function withExportFlags(command: Command): Command {
  command
    .addOption(
      new Option('--format <format>', "what to write (default: by --out's ending, else csv)").choices(EXPORT_FORMATS),
    )
    .option('--out <path>', 'a file, or a folder for a format of several (default: standard output)')
    .addOption(cutFlag())
    .addOption(fittedFlag())
    .option('--soft', `add each document's shares of the leaves (${formatsThatTake('soft').join(', ')})`)
    .addOption(new Option('--view <view>', 'the kind of picture (default: map)').choices(VIEWS))
    .addOption(new Option('--chart <kind>', 'a chart across topics instead, as svg, png or csv').choices(CHARTS))
    .option('--level <n>', "the chart's level of the tree; 1 is the top (default: the leaves)", wholeNumber);
  return withFilterFlags(command)
    .option('--topic <id>', 'those of one topic, or "outliers", "empty" or "no-answer"')
    .addHelpText('after', `\nFormats:\n${formatLines.join('\n')}`);
}
