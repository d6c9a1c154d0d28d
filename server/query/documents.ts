import { Marker } from '../../pipeline/browse/marks.js';
import type { Share } from '../../pipeline/browse/mix.js';
import { narrowed } from '../../pipeline/core/cells.js';
import { InputError } from '../../pipeline/core/errors.js';
import { withCommas } from '../../pipeline/core/wording.js';
import { soughtClauses } from '../../pipeline/search/match.js';
import { parseQuery } from '../../pipeline/search/query.js';
import { similarDocuments } from '../../pipeline/vectors/similar.js';
import { cellReader } from '../../pipeline/read/roles.js';
import { assignmentOf } from '../../pipeline/core/public-form.js';
import { NOWHERE, topicName, type Topic } from '../../pipeline/core/topic-tree.js';
import type {
  DocumentDetail,
  DocumentPage,
  DocumentSummary,
  Filter,
  Paging,
  PositionList,
  Scope,
} from '../schemas/browse.js';
import { NotFoundError } from '../user-errors.js';
import type { Browsable } from './browsable.js';
import { positionsIn, topicIn } from './scope.js';

const MARKED_TERMS = 12;
const SIMILAR = 5;
const MAX_SHARES = 6;
const MIN_SHARE = 0.02;
const MOST_LISTED = 1_000_000;

export async function listDocuments(run: Browsable, scope: Scope, { offset, limit }: Paging): Promise<DocumentPage> {
  const positions = await positionsIn(run, scope);
  const topic = topicIn(run, scope.topic);
  const { summaryOf } = presenter(run, scope, topic?.parent === null ? undefined : topic);
  return { total: positions.length, documents: [...positions.subarray(offset, offset + limit)].map(summaryOf) };
}

/** All of a scope's documents that an edit can move: the empty ones belong nowhere. */
export async function listPositions(run: Browsable, scope: Scope): Promise<PositionList> {
  const positions = narrowed(await positionsIn(run, scope), (position) => run.tree.homes[position] !== NOWHERE);
  if (run.streamed && positions.length > MOST_LISTED) {
    throw new InputError(
      `These are ${withCommas(positions.length)} documents, and a run of this size lists at most ${withCommas(MOST_LISTED)} at once. Narrow the filter, or move a whole topic.`,
    );
  }
  return { positions: [...positions] };
}

export const summarise = (run: Browsable, positions: number[]): DocumentSummary[] =>
  positions.map(presenter(run).summaryOf);

export async function showDocument(
  run: Browsable,
  position: number,
  q?: string,
  match?: string,
): Promise<DocumentDetail> {
  const { tree, columns, roles } = run;
  if (!Number.isInteger(position) || position < 0 || position >= tree.homes.length) {
    throw new NotFoundError(`This run has no such document. Its positions go from 0 to ${tree.homes.length - 1}.`);
  }
  const [{ similar, among }, mix, themesOf] = await Promise.all([
    similarTo(run, position),
    run.mixOf(position),
    run.themes?.(),
  ]);
  const { factsOf, markerOf, summaryOf } = presenter(run, { q, match });
  const { title, body } = cellReader(columns, roles);
  const cells = run.cellsAt(position);
  return {
    ...factsOf(position, cells),
    title: markerOf(position).mark(title(cells)),
    text: markerOf(position).mark(body(cells)),
    columns: columns.map((name, at) => ({ name, value: cells[at] ?? '' })),
    mix: largestShares(mix).map(({ leaf, share }) => ({
      topic: topicName(leaf),
      share: Math.floor(share * 2 ** 16) / 2 ** 16,
    })),
    ...(themesOf && { themes: themesOf(position).map(topicName) }),
    similar: similar.map(({ position, similarity }) => ({
      ...summaryOf(position),
      similarity: Number(similarity.toFixed(4)),
    })),
    ...(among < tree.homes.length && { similarAmong: among }),
  };
}

const similarTo = async (run: Browsable, position: number) =>
  run.streamed?.similarTo(position, SIMILAR) ?? {
    similar: similarDocuments(await run.vectors(), position, SIMILAR),
    among: run.tree.homes.length,
  };

export const largestShares = (mix: Share[]): Share[] =>
  mix.filter(({ share }, rank) => rank === 0 || (rank < MAX_SHARES && share >= MIN_SHARE));

export const markerFor = (run: Browsable, topic: Topic | undefined, { q = '', match = '' }: Filter = {}): Marker =>
  new Marker(run.keys(), topic?.terms.slice(0, MARKED_TERMS) ?? [], [
    ...parseQuery(q, run.keys().rules),
    ...soughtClauses(match, run.keys().rules),
  ]);

/** Shows documents with the terms of the `chosen` topic marked, or else those of each one's nearest leaf. */
function presenter(run: Browsable, query?: Filter, chosen?: Topic) {
  const { tree } = run;
  const read = cellReader(run.columns, run.roles);
  const markers = new Map<Topic | undefined, Marker>();
  const markerOf = (position: number) => {
    const topic = chosen ?? tree.topics.find(({ id }) => id === tree.nearest[position]);
    if (!markers.has(topic)) markers.set(topic, markerFor(run, topic, query));
    return markers.get(topic)!;
  };
  const factsOf = (position: number, cells: string[]) => ({
    position,
    id: read.id(cells, run.rowOf(position)),
    date: read.date(cells) ?? null,
    ...assignmentOf(tree, position),
  });
  const summaryOf = (position: number): DocumentSummary => {
    const [cells, marker] = [run.cellsAt(position), markerOf(position)];
    const [title, excerpt] = [marker.opening(read.title(cells)), marker.excerpt(read.body(cells))];
    return { ...factsOf(position, cells), title, excerpt };
  };
  return { factsOf, markerOf, summaryOf };
}
