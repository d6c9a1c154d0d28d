import { countValues } from '../../pipeline/browse/columns.js';
import { highestFirst } from '../../pipeline/browse/order.js';
import { sum } from '../../pipeline/core/lists.js';
import { stringAt } from '../../pipeline/core/packed-strings.js';
import { timelineOf } from '../../pipeline/browse/timeline.js';
import { countBelow, leavesOf, NOWHERE, topicName, type TopicTree } from '../../pipeline/core/topic-tree.js';
import type { Breakdown, Facets, Filter, Matches, Paging, Scope, Timeline } from '../schemas/browse.js';
import type { Browsable } from './browsable.js';
import { breakIntoGroups } from './groups.js';
import { documentsIn } from './scope.js';

/** Where in the tree a filter's documents fall. */
export async function countMatches(run: Browsable, filter: Filter): Promise<Matches> {
  return tally(run.tree, await documentsIn(run, filter), run.nonAnswers());
}

export function tally(tree: TopicTree, positions: Uint32Array, nonAnswers: ReadonlySet<number>): Matches {
  const { topics } = tree;
  const counts = countBelow(tree, positions);
  const countIn = (id: number) => counts.get(id)!;
  const assigned = leavesOf(topics).reduce((sum, { id }) => sum + countIn(id), 0);
  return {
    total: positions.length,
    topics: Object.fromEntries(topics.filter(({ id }) => countIn(id)).map(({ id }) => [topicName(id), countIn(id)])),
    outliers: positions.length - assigned - countIn(NOWHERE),
    empty: countIn(NOWHERE),
    nonAnswers: countAmong(positions, nonAnswers),
  };
}

export const countAmong = (positions: Uint32Array, among: ReadonlySet<number>): number =>
  among.size && positions.reduce((count, position) => count + Number(among.has(position)), 0);

export async function listFacets(run: Browsable): Promise<Facets> {
  const [columns, dated] = await Promise.all([run.rankedColumns(), run.roles.date ? run.dates() : undefined]);
  if (!dated?.dates.length) return { columns, dates: null };
  const latest = dated.dates.reduce((latest, date) => (date.last >= latest.last ? date : latest));
  const earliest = dated.dates.findLast(({ first }) => first === dated.dates[0].first)!;
  return { columns, dates: { first: earliest.date, last: latest.date } };
}

export async function breakDown(
  run: Browsable,
  scope: Scope,
  by: string,
  paging: Paging,
  grouped = false,
): Promise<Breakdown> {
  if (grouped) return breakIntoGroups(run, scope, by, paging);
  const [positions, column] = await Promise.all([documentsIn(run, scope), run.column(by)]);
  const counts = countValues(column, positions);
  const page = highestFirst(new Float32Array(counts)).subarray(paging.offset, paging.offset + paging.limit);
  return {
    inScope: positions.length,
    inCorpus: column.codes.length,
    distinct: counts.length,
    ...(column.unlisted && { unlisted: positions.length - sum(counts) }),
    values: Array.from(page, (code) => ({
      value: stringAt(column.values, code),
      inScope: counts[code],
      inCorpus: column.counts[code],
    })),
  };
}

export async function traceOverTime(run: Browsable, scope: Scope, period?: string): Promise<Timeline> {
  const [positions, dates] = await Promise.all([documentsIn(run, scope), run.dates()]);
  return timelineOf(dates, positions, period);
}
