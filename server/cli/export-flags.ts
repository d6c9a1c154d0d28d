import { InvalidArgumentError, Option, type Command } from 'commander';
import { CHARTS } from '../../pipeline/charts/kinds.js';
import { EXPORT_FORMATS, FORMATS, formatsThatTake, VIEWS } from '../actions/export/formats.js';
import { cutFlag, fittedFlag, wholeNumber } from './flags.js';

function date(value: string): string {
  if (/^\d{4}(-(0[1-9]|1[0-2])(-(0[1-9]|[12]\d|3[01]))?)?$/.test(value)) return value;
  throw new InvalidArgumentError('Give a date as 2024, 2024-03 or 2024-03-05.');
}

const formatLines = EXPORT_FORMATS.map((name) => `  ${name.padEnd(10)}${FORMATS[name].title}. ${FORMATS[name].about}.`);

export const withExportFlags = (command: Command): Command =>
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
    .option('--level <n>', "the chart's level of the tree; 1 is the top (default: the leaves)", wholeNumber)
    .optionsGroup('Only some documents:')
    .option('--topic <id>', 'those of one topic, or "outliers", "empty" or "no-answer"')
    .option('--search <words>', 'those with all of these words and "quoted phrases"')
    .option('--column <name>', 'those with a --value in this column')
    .option('--value <text>', 'the value for --column')
    .option('--from <date>', 'those from this year, month or day', date)
    .option('--to <date>', 'those up to the end of this one', date)
    .addHelpText('after', `\nFormats:\n${formatLines.join('\n')}`);
