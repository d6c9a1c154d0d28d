import { Option, type Command } from 'commander';
import { PERIODS } from '../../pipeline/browse/calendar.js';
import { repeatable } from './flags.js';

export const withInsightFlags = (command: Command): Command =>
  command
    .optionsGroup('Comparing topics (guessed when absent; "" for none):')
    .option('--by <column>', 'a column of segments; repeatable', repeatable)
    .option('--score <column>', 'a numeric column or a scale, whose mean is compared')
    .option('--weight-column <column>', 'a numeric column that weighs every share and mean (never guessed)')
    .addOption(new Option('--period <period>', 'the steps of the timelines').choices(PERIODS))
    .addOption(
      new Option('--count <what>', '"mentions" counts every theme of a run with --themes').choices([
        'documents',
        'mentions',
      ]),
    );
