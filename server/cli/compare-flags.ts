import { InvalidArgumentError, Option, type Command } from 'commander';
import { repeatable, wholeNumber, withInputFlags, withMeaningFlags } from './flags.js';

const MAX_VALUES = 500;

/** "20", "5,10,20", "2-20" or, in steps, "10-50:10". */
function wholeNumbers(value: string): number[] {
  return value.split(',').flatMap((part) => {
    const [, first, last = first, step = 1] = /^\s*(\d+)(?:(?:-|\.\.)(\d+)(?::(\d+))?)?\s*$/.exec(part) ?? [];
    const length = Math.floor((Number(last) - Number(first)) / Number(step)) + 1;
    if (length >= 1 && length <= MAX_VALUES)
      return Array.from({ length }, (_, at) => Number(first) + at * Number(step));
    throw new InvalidArgumentError(
      `Give a number, a list or a rising range of up to ${MAX_VALUES}: 20, 5,10,20, 2-20 or 10-50:10.`,
    );
  });
}

export const withCompareFlags = (command: Command): Command =>
  withInputFlags(
    withMeaningFlags(
      command
        .optionsGroup('Comparing:')
        .option('-k <n,n-n>', 'numbers of topics (default: the number of classes, or 5,10,20)', wholeNumbers)
        .option('--methods <a,b>', 'such as tree,nmf-flat:ncw=true, or "all" (default: the usual five)')
        .option('--seeds <n>', 'how many seeds each has (default: 3)', wholeNumber)
        .option('--set <option=value>', 'an option, for each method that has it; repeatable', repeatable)
        .addOption(
          new Option('--format <format>', 'what to write (default: by --out, or table)').choices([
            'table',
            'csv',
            'json',
          ]),
        )
        .option('--out <file>', 'where to write it (default: standard output)'),
    ),
  );
