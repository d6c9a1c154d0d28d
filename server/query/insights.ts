import { InputError } from '../../pipeline/core/errors.js';
import { nodesOf } from '../../pipeline/core/public-form.js';
import { NOWHERE, pathsOf, type Topic } from '../../pipeline/core/topic-tree.js';
import { sixDigits } from '../../pipeline/core/wording.js';
import { compareOverTime, compareScores, compareSegments, weightOf } from '../../pipeline/insights/compare-topics.js';
import { periodsOf } from '../../pipeline/insights/periods.js';
import { passageOf, variedQuotes } from '../../pipeline/insights/quotes.js';
import { cellReader } from '../../pipeline/read/roles.js';
import type { Insights, InsightsQuery } from '../schemas/insights.js';
import type { Browsable } from './browsable.js';
import { markerFor } from './documents.js';
import { insightColumns } from './insight-columns.js';
import { positionsIn } from './scope.js';

const QUOTES = 3;
const CANDIDATES_FOR_A_QUOTE = 5;

/** Compares every shown topic with the rest, among the documents of a filter. */
export async function findInsights(run: Browsable, query: Omit<InsightsQuery, 'cut'>): Promise<Insights> {
  const { tree, roles } = run;
  const positions = await positionsIn(run, query);
  const everyone = positions.filter((position) => tree.homes[position] !== NOWHERE);
  const [{ by, score, weightColumn, weights, warnings }, dates] = await Promise.all([
    insightColumns(run, query, everyone),
    roles.date === undefined ? undefined : run.dates(),
  ]);
  const nodes = nodesOf(tree);
  const shown = nodes.flatMap((node, at) => (node.shownUnder === null ? [] : { node, topic: tree.topics[at] }));
  const mentions = query.count === 'mentions';
  const ids = shown.map(({ topic }) => topic.id);
  const own = membersOf(run, ids, everyone, (position) => [tree.homes[position]]);
  const members = mentions ? membersOf(run, ids, everyone, await mentionsIn(run)) : own;

  const population = { everyone, weights, members };
  const periods = dates && periodsOf(dates, everyone, query.period);
  const overTime = periods && compareOverTime(population, periods);
  const scores = score && compareScores(population, ...score);
  const segments = compareSegments(population, by);
  const total = weightOf(everyone, weights) || 1;
  const parents = new Set(nodes.map(({ parent }) => parent));
  return {
    documents: positions.length,
    answered: everyone.length,
    mentions,
    weightColumn,
    score: scores?.overall ?? null,
    time: periods && overTime ? { column: roles.date!, period: periods.period, points: overTime.points } : null,
    crosstabs: segments.crosstabs,
    topics: shown.map(({ node: { id, label, shownUnder, junk, hue }, topic }, at) => ({
      id,
      label,
      leaf: !parents.has(id),
      shownUnder: shownUnder!,
      junk: junk ?? false,
      hue: hue ?? null,
      size: members[at].length,
      share: sixDigits(weightOf(members[at], weights) / total),
      ...(overTime?.topics[at] ?? { trend: null, timeline: [] }),
      score: scores?.topics[at] ?? null,
      ...segments.topics[at],
      quotes: quotesOf(run, topic, own[at], query.quotes ?? QUOTES),
    })),
    warnings,
  };
}

/** For each of the topics: those of the documents that have a place in it or below it, in their order. */
function membersOf(
  { tree }: Browsable,
  ids: number[],
  documents: Uint32Array,
  placesOf: (document: number) => Iterable<number>,
): Uint32Array[] {
  const lists = new Map(ids.map((id) => [id, [] as number[]]));
  const listsAbove: number[][][] = [];
  for (const [id, path] of pathsOf(tree.topics))
    listsAbove[id] = path.filter((topic) => lists.has(topic.id)).map((topic) => lists.get(topic.id)!);
  for (const document of documents) {
    for (const place of placesOf(document))
      for (const list of listsAbove[place]) if (list.at(-1) !== document) list.push(document);
  }
  return ids.map((id) => Uint32Array.from(lists.get(id)!));
}

/** An outlier's home is no leaf, and so is not among its themes. */
async function mentionsIn(run: Browsable): Promise<(document: number) => number[]> {
  const themesOf = await run.themes?.();
  if (themesOf) return (document) => [run.tree.homes[document], ...themesOf(document)];
  throw new InputError(
    'This run gives each document one topic, so it has no mentions to count. Refit it with --themes.',
  );
}

/** From the better half of its documents, spread evenly, since the very best are often alike. */
function quotesOf(run: Browsable, topic: Topic, members: Uint32Array, count: number): string[] {
  if (count === 0) return [];
  const read = cellReader(run.columns, run.roles);
  const marker = markerFor(run, topic);
  const length = Math.min(members.length, count * CANDIDATES_FOR_A_QUOTE);
  const step = Math.max(1, members.length / 2 / length);
  const passages = Array.from({ length }, (_, at) => run.cellsAt(members[Math.floor(at * step)])).flatMap(
    (cells) => passageOf(read.body(cells) || read.title(cells), (text) => marker.mark(text).marks.length) ?? [],
  );
  return variedQuotes(passages, count);
}
