import { InvalidArgumentError, Option, type Command } from 'commander';
import { LEAST_MEMORY } from '../../pipeline/core/memory-budget.js';
import { WEIGHTINGS, type Weighting } from '../../pipeline/core/sparse-matrix.js';
import type { MeaningOptions } from '../../pipeline/embed/choice.js';
import { FORMAT_NAMES } from '../../pipeline/read/format-names.js';
import type { ReadOptions } from '../../pipeline/read/options.js';
import { TEXT_OPTIONS } from '../../pipeline/text/options.js';
import { withChatFlags, type ChatFlags } from './chat-flags.js';

export interface CommonFlags {
  db?: string;
  threads?: number;
  json?: boolean;
  quiet?: boolean;
  /** Only on the commands that have heavy jobs. */
  redis?: string;
  memory?: number;
}

export interface InputFlags
  extends CommonFlags, ReadOptions, Partial<Record<keyof typeof TEXT_OPTIONS, string | boolean>> {
  name?: string;
  append?: boolean;
  stopWords?: string[];
  keepWords?: string[];
  weighting?: Weighting;
}

export interface FitFlags extends InputFlags, MeaningOptions {
  k?: number;
  method?: string;
  seed?: number;
  set?: string[];
  themes?: boolean;
}

export interface ServeFlags extends CommonFlags, ChatFlags {
  port?: number;
  host?: string;
  open: boolean;
}

export function megabytes(value: string): number {
  if (/^\d+$/.test(value)) return Number(value);
  throw new InvalidArgumentError('Give a whole number of megabytes.');
}

export function wholeNumber(value: string): number {
  if (/^-?\d+$/.test(value)) return Number(value);
  throw new InvalidArgumentError('Give a whole number.');
}

function port(value: string): number {
  if (/^\d+$/.test(value) && Number(value) < 2 ** 16) return Number(value);
  throw new InvalidArgumentError('Give a port from 0 to 65535.');
}

export const repeatable = (value: string, earlier: string[] = []) => [...earlier, value];

export const cutFlag = () =>
  new Option('--cut <k>', 'undo the latest splits until at most k leaves remain').argParser(wholeNumber);
export const fittedFlag = () => new Option('--fitted', 'the run as it was fitted, without its edits');

export const redisFlag = (description = 'send the heavy jobs to the workers at this Redis') =>
  new Option('--redis <url>', description).helpGroup('Many machines:');

function budget(value: string): number {
  if (megabytes(value) >= LEAST_MEMORY) return Number(value);
  throw new InvalidArgumentError(`Give at least ${LEAST_MEMORY}: Node and topictree themselves take most of that.`);
}

export const memoryFlag = () =>
  new Option(
    '--memory <megabytes>',
    "stream a corpus that needs more (default: half of the machine's, up to 4000)",
  ).argParser(budget);

export const withCommonFlags = (command: Command): Command =>
  command
    .option('--db <file>', 'the workspace (default: one per user)')
    .option('--threads <n>', 'threads to use (default: one per core)', wholeNumber)
    .option('--json', 'print the result as JSON')
    .option('--quiet', 'print no progress or notes');

/** One for each of the ReadOptions. */
export const readFlags = (): Option[] => [
  new Option('--text <column>', 'a column to analyse; repeatable').argParser<string[]>(repeatable),
  new Option('--features <all|a,b>', 'columns of numbers to cluster by, in place of a text').argParser<string[]>(
    repeatable,
  ),
  new Option('--title <column>', 'the column of titles'),
  new Option('--id <column>', 'the column of ids'),
  new Option('--label <column>', 'the column of known classes, for scoring'),
  new Option('--date <column>', 'the column of dates'),
  new Option('--date-order <day|month>', 'which comes first in 01/02/2024'),
  new Option('--input-format <name>', FORMAT_NAMES.join(', ')),
  new Option('--encoding <name>', 'such as utf-8, windows-1252 or shift_jis'),
  new Option('--separator <character>', 'what parts the cells of a table; "tab" for a tab'),
  new Option('--header <row>', 'the row that names the columns; 0 for none').argParser(wholeNumber),
  new Option('--header-rows <n>', 'how many rows the heading takes up').argParser(wholeNumber),
  new Option('--sheet <name|number>', "a workbook's sheet"),
  new Option('--split <lines|paragraphs|none>', 'what one document is in a text file'),
  new Option('--dictionary <file>', 'the terms of a Matrix Market file'),
  new Option('--passages', 'cut long documents into passages'),
  new Option('--no-passages', 'keep even a lone document whole'),
  new Option('--passage-words <n>', 'about how long a passage is (default: 150)').argParser(wholeNumber),
  new Option('--each-answer', "make a document of every answer to a survey's open questions"),
  new Option('--drop-duplicates', 'keep only the first of the records with one DOI or one text'),
];

export function withInputFlags(command: Command): Command {
  command
    .optionsGroup('Corpus:')
    .option('--name <name>', "the corpus's name")
    .option('--append', 'add to the corpus that --name names')
    .optionsGroup('Reading (guessed when absent):');
  for (const flag of readFlags()) command.addOption(flag);
  return withTermFlags(command);
}

export function withTermFlags(command: Command): Command {
  command.optionsGroup('Terms:').option('--stop-words <a,b|file>', 'more words to leave out; repeatable', repeatable);
  command.option('--keep-words <a,b|file>', 'words that always count as terms; repeatable', repeatable);
  for (const [name, spec] of Object.entries(TEXT_OPTIONS)) {
    const flag = `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
    const value =
      'choices' in spec ? ` <${spec.choices.join('|')}>` : typeof spec.default === 'boolean' ? '' : ' <value>';
    command.addOption(new Option(flag + value, spec.description));
  }
  const weighting = 'how methods get the matrix (default: tfidf for words, none for a table of numbers)';
  command.addOption(new Option(`--weighting <${WEIGHTINGS.join('|')}>`, weighting));
  return command.hook('preAction', readWordLists);
}

/** Replaces the values of --stop-words and --keep-words, which may be files, with their words. */
async function readWordLists(command: Command): Promise<void> {
  const { stopWords, keepWords } = command.opts<InputFlags>();
  if (!stopWords && !keepWords) return;
  const { wordsIn } = await import('./word-lists.js');
  if (stopWords) command.setOptionValue('stopWords', await wordsIn(stopWords, 'stop-word'));
  if (keepWords) command.setOptionValue('keepWords', await wordsIn(keepWords, 'keep-word'));
}

const maxEncoded = (value: string) => {
  if (value === 'all' || /^\d+$/.test(value)) return value === 'all' ? value : Number(value);
  throw new InvalidArgumentError('Give a whole number, or "all".');
};

export const withMeaningFlags = (command: Command): Command =>
  command
    .optionsGroup('Meaning:')
    .option('--meaning', 'group by meaning as well as by words; downloads an encoder once')
    .option('--encoder <name|folder>', 'another encoder, from the Hugging Face hub or a folder')
    .option('--vectors <file.npy>', 'your own vectors, a row for each document')
    .option('--max-encoded <n|all>', 'how many texts to encode (default: about 30,000 short ones)', maxEncoded);

export function withConfigFlags(command: Command): Command {
  command
    .optionsGroup('Fitting:')
    .option('-k <n>', 'the number of topics (default: the method picks)', wholeNumber)
    .option('--method <name>', 'see "topictree methods" (default: tree)')
    .option('--seed <n>', 'the same seed gives the same result (default: 1)', wholeNumber)
    .option('--set <option=value>', "one of the method's options; repeatable", repeatable)
    .option('--themes', 'give each document the themes of its sentences and clauses too');
  return command.name() === 'refit' ? command.option('--no-themes', 'go back to one topic a document') : command;
}

export const withFitFlags = (command: Command): Command => withInputFlags(withMeaningFlags(withConfigFlags(command)));

export const withServeFlags = (command: Command): Command =>
  withChatFlags(command)
    .optionsGroup('Serving:')
    .option('--port <n>', 'the port; 0 takes a free one (default: 4747 if free)', port)
    .option('--host <address>', 'the address to listen on (default: 127.0.0.1)')
    .option('--no-open', 'do not open a browser');
