import { InvalidArgumentError, Option, type Command } from 'commander';
import { TEXT_OPTIONS } from '../../pipeline/text/options.js';

export interface CommonFlags {
  db?: string;
  threads?: number;
  json?: boolean;
  quiet?: boolean;
}

export interface InputFlags extends CommonFlags, Partial<Record<keyof typeof TEXT_OPTIONS, string | boolean>> {
  name?: string;
  text?: string[];
  title?: string;
  id?: string;
  label?: string;
  date?: string;
  stopWords?: string[];
}

export interface FitFlags extends InputFlags {
  k?: number;
  method?: string;
  seed?: number;
  set?: string[];
}

export interface ServeFlags extends CommonFlags {
  port?: number;
  host?: string;
  open: boolean;
}

export function wholeNumber(value: string): number {
  if (/^-?\d+$/.test(value)) return Number(value);
  throw new InvalidArgumentError('Give a whole number.');
}

function port(value: string): number {
  if (/^\d+$/.test(value) && Number(value) < 2 ** 16) return Number(value);
  throw new InvalidArgumentError('Give a port from 0 to 65535.');
}

const repeatable = (value: string, earlier: string[] = []) => [...earlier, value];

export const withCommonFlags = (command: Command): Command =>
  command
    .option('--db <file>', 'the workspace (default: one per user)')
    .option('--threads <n>', 'threads to use (default: one per core)', wholeNumber)
    .option('--json', 'print the result as JSON')
    .option('--quiet', 'print no progress or notes');

export function withInputFlags(command: Command): Command {
  command
    .optionsGroup('Reading (guessed when absent):')
    .option('--name <name>', "the corpus's name")
    .option('--text <column>', 'a column to analyse; repeatable', repeatable)
    .option('--title <column>', 'the column of titles')
    .option('--id <column>', 'the column of ids')
    .option('--label <column>', 'the column of known classes, for scoring')
    .option('--date <column>', 'the column of dates')
    .optionsGroup('Terms:')
    .option('--stop-words <a,b|file>', 'more words to leave out; repeatable', repeatable);
  for (const [name, spec] of Object.entries(TEXT_OPTIONS)) {
    const flag = `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
    const value =
      'choices' in spec ? ` <${spec.choices.join('|')}>` : typeof spec.default === 'boolean' ? '' : ' <value>';
    command.addOption(new Option(flag + value, spec.description));
  }
  return command;
}

export const withFitFlags = (command: Command): Command =>
  withInputFlags(
    command
      .optionsGroup('Fitting:')
      .option('-k <n>', 'the number of topics (default: the method picks)', wholeNumber)
      .option('--method <name>', 'see "topictree methods" (default: tree)')
      .option('--seed <n>', 'the same seed gives the same result (default: 1)', wholeNumber)
      .option('--set <option=value>', "one of the method's options; repeatable", repeatable),
  );

export const withServeFlags = (command: Command): Command =>
  command
    .optionsGroup('Serving:')
    .option('--port <n>', 'the port; 0 takes a free one (default: 4747 if free)', port)
    .option('--host <address>', 'the address to listen on (default: 127.0.0.1)')
    .option('--no-open', 'do not open a browser');
