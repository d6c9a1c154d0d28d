import { InputError } from '../../pipeline/core/errors.js';
import { contains, spanOf } from '../../pipeline/browse/calendar.js';
import { valueOf, type CodedColumn } from '../../pipeline/browse/columns.js';
import { numberTest, selectValues } from '../../pipeline/browse/select-values.js';
import { typedColumn } from '../../pipeline/browse/typed-column.js';
import { filledWith, narrowed } from '../../pipeline/core/cells.js';
import { placeOf } from '../../pipeline/core/packed-strings.js';
import { isAside } from '../../pipeline/layout/asides.js';
import { readConditions, type Wanted } from '../../pipeline/layout/conditions.js';
import { parseMatch } from '../../pipeline/search/match.js';
import { isBlank, parseQuery } from '../../pipeline/search/query.js';
import { statusOf, subtreeOf, topicNumber, type Topic, type TopicTree } from '../../pipeline/core/topic-tree.js';
import type { Filter, Scope } from '../schemas/browse.js';
import { NotFoundError } from '../user-errors.js';
import type { Browsable } from './browsable.js';

type Test = (position: number) => boolean;

/** The positions of a scope's documents, best first. Its cut is the one that the run was run at. */
export const positionsIn = (run: Browsable, scope: Omit<Scope, 'cut'>): Promise<Uint32Array> =>
  narrow(run, scope, async () => (await run.order()).slice());

/** The same in any order, which is quicker. */
export const documentsIn = (run: Browsable, scope: Omit<Scope, 'cut'>): Promise<Uint32Array> =>
  narrow(run, scope, () => Promise.resolve(filledWith(new Uint32Array(run.tree.homes.length), (at) => at)));

async function narrow(run: Browsable, scope: Omit<Scope, 'cut'>, all: () => Promise<Uint32Array>) {
  const conditions = readConditions(scope.where);
  const tests = await Promise.all([
    ...(scope.topic ? [Promise.resolve(placeTest(run, scope.topic))] : []),
    ...(isBlank(scope.q ?? '') ? [] : [queryTest(run, scope.q!)]),
    ...(isBlank(scope.match ?? '') ? [] : [matchTest(run, scope.match!)]),
    ...Array.from(conditions, ([column, wanted]) => conditionTest(run, column, wanted)),
    ...(scope.column && scope.value !== undefined ? [valueTest(run, scope.column, scope.value)] : []),
    ...(scope.from || scope.to ? [dateTest(run, scope)] : []),
  ]);
  const about = scope.about?.trim();
  return tests.reduce(narrowed, about ? (await run.about(about)).slice() : await all());
}

/** The topic that a scope names, if it names one. Those that a cut has folded away can still be read. */
export function topicIn({ whole }: Browsable, place: string | undefined): Topic | undefined {
  return !place || isAside(place) ? undefined : findTopic(whole, place);
}

export function findTopic({ topics }: TopicTree, name: string): Topic {
  const number = topicNumber(name);
  const topic = topics.find(({ id }) => id === number);
  if (topic) return topic;
  throw new NotFoundError(`This run has no topic "${name}".`);
}

function placeTest(run: Browsable, place: string): Test {
  const { whole } = run;
  const topic = topicIn(run, place);
  if (!topic) return asideTest(run, place);
  const within = subtreeOf(whole.topics, topic.id);
  return (position) => within.has(whole.homes[position]);
}

function asideTest(run: Browsable, place: string): Test {
  const status = place === 'outliers' ? 'outlier' : 'empty';
  const hasStatus: Test = (position) => statusOf(run.tree, position) === status;
  if (place === 'outliers' || place === 'empty') return hasStatus;
  const nonAnswers = run.nonAnswers();
  return (position) => hasStatus(position) && nonAnswers.has(position) === (place === 'no-answer');
}

async function queryTest(run: Browsable, query: string): Promise<Test> {
  const found = await run.found(parseQuery(query, run.keys().rules));
  return (position) => found[position] === 1;
}

async function matchTest(run: Browsable, query: string): Promise<Test> {
  const lists = await Promise.all(
    parseMatch(query, run.keys().rules).map((list) =>
      Promise.all(list.map(async ({ clauses, isExcluded }) => ({ found: await run.found(clauses), isExcluded }))),
    ),
  );
  return (position) =>
    lists.length > 0 && lists.every((list) => list.some(({ found, isExcluded }) => !found[position] === isExcluded));
}

async function conditionTest(run: Browsable, name: string, wanted: Wanted[]): Promise<Test> {
  const column = await run.column(name);
  const selected = selectValues(name, column, wanted);
  const { codes } = column;
  const isWanted = column.unlisted ? await unlistedTest(run, name, column, wanted) : () => false;
  return (position) => (codes[position] < selected.length ? selected[codes[position]] === 1 : isWanted(position));
}

/** For the documents whose values a column does not list. */
async function unlistedTest(run: Browsable, name: string, column: CodedColumn, wanted: Wanted[]): Promise<Test> {
  const { type, groups } = typedColumn(column);
  const numbers = column.measured?.numbers.subarray();
  const isWanted = numbers ? numberTest(column, wanted) : () => false;
  const isSettled = (text: string) =>
    (type !== 'list' && placeOf(column.values, valueOf(text)) >= 0) ||
    (numbers && (groups.some(({ label }) => label === text.trim()) || !Number.isNaN(Number(text))));
  const texts = wanted.filter((one) => typeof one === 'string').filter((text) => !isSettled(text));
  const found = texts.length > 0 ? await run.streamed!.cellsWith(name, texts, type === 'list') : undefined;
  return (position) => found?.[position] === 1 || (numbers !== undefined && isWanted(numbers[position]));
}

async function valueTest(run: Browsable, column: string, value: string): Promise<Test> {
  const { values, codes, unlisted } = await run.column(column);
  const code = placeOf(values, valueOf(value));
  if (code >= 0 || !unlisted) return (position) => codes[position] === code;
  const found = await run.streamed!.cellsWith(column, [value], false);
  return (position) => found[position] === 1;
}

/** A bare year or month is in a range only if all of it is. */
async function dateTest(run: Browsable, { from, to }: Filter): Promise<Test> {
  if (!run.roles.date) throw new InputError('This run has no date column. Leave the dates out of the filter.');
  const range = { first: from ? spanOf(from).first : -Infinity, last: to ? spanOf(to).last : Infinity };
  const { dates, counts, codes } = await run.dates();
  const inRange = new Uint8Array(counts.length);
  for (const date of dates) inRange[date.code] = Number(contains(range, date));
  return (position) => inRange[codes[position]] === 1;
}
