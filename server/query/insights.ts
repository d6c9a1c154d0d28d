import { cure, flag } from '../../pipeline/core/cure.js';
import { filledWith, narrowed, placeAmong } from '../../pipeline/core/cells.js';
import { InputError } from '../../pipeline/core/errors.js';
import { commonest } from '../../pipeline/core/lists.js';
import { nodesOf } from '../../pipeline/core/public-form.js';
import { NOWHERE, pathsOf, topicName, type Topic } from '../../pipeline/core/topic-tree.js';
import { sixDigits } from '../../pipeline/core/wording.js';
import {
  allowancesOf,
  type Population,
  compareOverTime,
  compareScores,
  compareSegments,
  weightOf,
} from '../../pipeline/insights/compare-topics.js';
import type { WordInsight } from '../../pipeline/insights/insights.js';
import { periodsOf } from '../../pipeline/insights/periods.js';
import { passageOf, variedQuotes } from '../../pipeline/insights/quotes.js';
import { newsAmong, wordGroups, wordSampleNote } from '../../pipeline/insights/word-groups.js';
import { cellReader } from '../../pipeline/read/roles.js';
import type { Insights, InsightsQuery } from '../schemas/insights.js';
import type { Browsable } from './browsable.js';
import { markerFor } from './documents.js';
import { insightColumns } from './insight-columns.js';
import { positionsIn } from './scope.js';

/** The family-wise error of each kind of difference. Words are many, and only add to what the topics show. */
const ALPHA = { topics: 0.05, words: 0.01 };
const QUOTES = 3;
const CANDIDATES_FOR_A_QUOTE = 5;

/** Compares every shown topic with the rest, among the documents of a filter. */
export async function findInsights(run: Browsable, query: Omit<InsightsQuery, 'cut'>): Promise<Insights> {
  const { tree, roles } = run;
  const positions = await positionsIn(run, query);
  const documents = positions.length;
  const bestFirst = narrowed(positions, (position) => tree.homes[position] !== NOWHERE);
  // Arrays with millions of cells are read many times faster in their own order.
  const everyone = run.streamed ? bestFirst.toSorted() : bestFirst;
  const [{ by, score, weightColumn, weights, warnings }, dates] = await Promise.all([
    insightColumns(run, query, everyone),
    roles.date === undefined ? undefined : run.dates(),
  ]);
  const nodes = nodesOf(tree);
  const shown = nodes.flatMap((node, at) => (node.shownUnder === null ? [] : { node, topic: tree.topics[at] }));
  const mentions = query.count === 'mentions';
  const ids = shown.map(({ topic }) => topic.id);
  const homeOf = (position: number) => [tree.homes[position]];
  const members = membersOf(run, ids, everyone, mentions ? await mentionsIn(run) : homeOf);
  const isQuotable = query.quotes === 0 || (!mentions && everyone === bestFirst);
  const own = isQuotable ? members : membersOf(run, ids, bestFirst, homeOf);

  const parents = new Set(nodes.map(({ parent }) => parent));
  const periods = dates && periodsOf(dates, everyone, query.period);
  const compare = (family: Omit<Population, 'weights'>) => {
    const population = { weights, ...family };
    const total = weightOf(family.everyone, weights) || 1;
    const overTime = periods && compareOverTime(population, periods);
    const scores = score && compareScores(population, ...score);
    const segments = compareSegments(population, by);
    const rows = family.members.map((members, at) => ({
      size: members.length,
      share: sixDigits(weightOf(members, weights) / total),
      ...(overTime?.topics[at] ?? { trend: null, timeline: [] }),
      score: scores?.topics[at] ?? null,
      ...segments.topics[at],
    }));
    return { overTime, scores, segments, rows };
  };
  const areLeaves = shown.map(({ node }) => !parents.has(node.id));
  const { overTime, scores, segments, rows } = compare({
    everyone,
    members,
    alpha: ALPHA.topics,
    allowances: allowancesOf(areLeaves),
  });
  const leaves = rows.map((row, at) => ({ ...row, members: members[at] })).filter((_, at) => areLeaves[at]);
  const hasWords = query.quotes !== 0 && (periods ?? score ?? by.size > 0);
  const compareWords = (everyone: Uint32Array, members: Uint32Array[]) =>
    compare({ everyone, members, alpha: ALPHA.words, allowances: members.map(() => 1 / members.length) }).rows;
  const { words, wordSample } = hasWords ? await wordInsights(run, bestFirst, compareWords, leaves) : { words: [] };
  if (wordSample) warnings.push(wordSampleNote(wordSample));
  return {
    documents,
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
      ...rows[at],
      quotes: quotesOf(run, topic, own[at], query.quotes ?? QUOTES),
    })),
    words,
    ...(wordSample && { wordSample }),
    warnings,
  };
}

type Row = Omit<WordInsight, 'words' | 'topic' | 'quotes'>;

/** Junk makes no finding here either. */
async function wordInsights(
  run: Browsable,
  everyone: Uint32Array,
  compare: (everyone: Uint32Array, members: Uint32Array[]) => Row[],
  leaves: (Row & { members: Uint32Array })[],
): Promise<Pick<Insights, 'words' | 'wordSample'>> {
  const { tree } = run;
  const { tfIdf, words, positions } = await (run.streamed?.sampleOf(everyone) ??
    run.vectors().then((vectors) => ({ ...vectors, positions: undefined })));
  if (!words) return { words: [] };
  const isRead = positions && new Uint8Array(tree.homes.length);
  for (const position of positions ?? []) isRead![position] = 1;
  const amongRead = (documents: Uint32Array) => (isRead ? documents.filter((at) => isRead[at]) : documents);
  const read = amongRead(everyone);
  const junk = new Set(tree.topics.filter(({ junk }) => junk).map(({ id }) => id));
  const useful = read.filter((document) => !junk.has(tree.homes[document]));
  const groups = wordGroups(tfIdf, positions ? useful.map((document) => placeAmong(positions, document)) : useful);
  if (positions) for (const { members } of groups) filledWith(members, (at) => positions[members[at]]);

  const rows = compare(
    read,
    groups.map(({ members }) => members),
  );
  const news = newsAmong(
    rows.map((row, at) => ({ ...row, ...groups[at] })),
    leaves.map((leaf) => ({ ...leaf, members: amongRead(leaf.members) })),
  );
  return {
    wordSample: read.length < everyone.length ? read.length : undefined,
    words: news.map(({ terms, members, share, trend, score, segments }) => {
      const topic = commonest(Array.from(members, (document) => tree.nearest[document]))!;
      const own = terms.map((term) => words[term]);
      const quotes = quotesOf(run, { ...tree.topics[0], terms: own }, members, 1);
      const size = Math.round((members.length * everyone.length) / read.length);
      return { words: own, topic: topicName(topic), size, share, trend, score, segments, quotes };
    }),
  };
}

/** For each of the topics: those of the documents that have a place in it or below it, in their order. */
function membersOf(
  { tree }: Browsable,
  ids: number[],
  documents: Uint32Array,
  placesOf: (document: number) => Iterable<number>,
): Uint32Array[] {
  const lists = new Map(ids.map((id, list) => [id, list]));
  const listsAbove: number[][] = [];
  for (const [id, path] of pathsOf(tree.topics)) listsAbove[id] = path.flatMap((topic) => lists.get(topic.id) ?? []);
  // Once to count them, and once to list them.
  const gather = (members?: Uint32Array[]) => {
    const [sizes, latest] = [new Uint32Array(ids.length), new Int32Array(ids.length).fill(-1)];
    for (const document of documents) {
      for (const place of placesOf(document)) {
        for (const list of listsAbove[place]) {
          if (latest[list] === document) continue;
          if (members) members[list][sizes[list]] = document;
          latest[list] = document;
          sizes[list]++;
        }
      }
    }
    return members ?? Array.from(sizes, (size) => new Uint32Array(size));
  };
  return gather(gather());
}

/** An outlier's home is no leaf, and so is not among its themes. */
async function mentionsIn(run: Browsable): Promise<(document: number) => number[]> {
  const themesOf = await run.themes?.();
  if (themesOf) return (document) => [run.tree.homes[document], ...themesOf(document)];
  throw new InputError(
    'This run gives each document one topic, so it has no mentions to count.',
    cure`Refit it with ${flag('themes')}.`,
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
