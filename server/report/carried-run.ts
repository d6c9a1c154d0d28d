import { profileTopics } from '../../pipeline/describe/profiles.js';
import { codeColumn } from '../../pipeline/browse/columns.js';
import { Mixer, type Share } from '../../pipeline/browse/mix.js';
import { themesAtCut } from '../../pipeline/classify/themes/themes-at-cut.js';
import { buildIndex } from '../../pipeline/search/build-index.js';
import { findDocuments } from '../../pipeline/search/find.js';
import type { Clause } from '../../pipeline/search/query.js';
import { rankColumns } from '../../pipeline/browse/rank-columns.js';
import { dateColumn } from '../../pipeline/browse/timeline.js';
import type { SparseMatrix } from '../../pipeline/core/sparse-matrix.js';
import { cellReader } from '../../pipeline/read/roles.js';
import { documentVectors } from '../../pipeline/vectors/document-vectors.js';
import { cutTree } from '../../pipeline/core/cut.js';
import { leavesOf, pathsOf, type TopicTree } from '../../pipeline/core/topic-tree.js';
import { columnNumber, type Browsable } from '../query/browsable.js';
import { withTypes } from '../query/groups.js';
import { lruCachePerOwner } from '../query/lru-cache.js';
import type { Meaning } from '../../pipeline/core/meaning.js';
import type { Batch, Head, Placement } from './contents.js';
import { tableKeys } from './table-keys.js';

/** Time for the page to show that it is waiting, before slow work holds it up. */
const PAINT_MS = 30;

function remembered<Rest extends unknown[], Value>(make: (...rest: Rest) => Value): (...rest: Rest) => Value {
  const remember = lruCachePerOwner<object, Value>(8);
  return (...rest) => remember(make, JSON.stringify(rest), () => make(...rest));
}

const slow = <Rest extends unknown[], Value>(make: (...rest: Rest) => Value) =>
  remembered((...rest: Rest) => new Promise((resolve) => setTimeout(resolve, PAINT_MS)).then(() => make(...rest)));

/** Gives the run that a file carries, at any cut. Its documents are numbered from 0, in the corpus's order. */
export function carriedRun(head: Head, batches: Batch[]): (cut?: number) => Browsable {
  const { columns, roles, wordings } = head.report;
  const documents = batches
    .flatMap(({ placements, cells, steps, counts }) =>
      placements.map((placement, at) => ({ ...placement, cells: cells[at], steps: steps[at], counts: counts[at] })),
    )
    .sort((a, b) => a.row - b.row);
  const rows = documents.map(({ cells }) => cells);
  const whole: TopicTree = {
    topics: head.topics,
    homes: Int32Array.from(documents, ({ home }) => home),
    nearest: Int32Array.from(documents, ({ nearest }) => nearest),
    weights: Float32Array.from(documents, ({ weight }) => weight),
  };
  const read = cellReader(columns, roles);
  const keys = remembered(() =>
    tableKeys(
      [head, ...batches].flatMap(({ words }) => words),
      head.languages,
      head.rules,
    ),
  );
  const texts = () => rows.map((cells) => [read.title(cells), read.body(cells)]);
  const index = slow(() => buildIndex(texts(), keys()));
  const idf = Float64Array.from(head.idf);
  const words = head.idf.map((_, term) => head.termWords[term] ?? '');
  const vectors = slow(() =>
    documentVectors(
      { ...countsOf(documents, idf.length), numeric: head.numeric },
      {
        idf,
        meaning: head.meaning && meaningOf(documents, head.meaning),
      },
    ),
  );
  const profiles = remembered(async () => profileTopics((await vectors()).tfIdf, whole.topics, whole.homes));

  const atEveryCut: Omit<Browsable, 'tree' | 'mixOf'> = {
    columns,
    roles,
    wordings,
    whole,
    keys,
    vectors: async () => ({ ...(await vectors()), words }),
    cellsAt: (position) => rows[position],
    rowOf: (position) => documents[position].row,
    nonAnswers: remembered(() => new Set(documents.flatMap(({ nonAnswer }, position) => (nonAnswer ? position : [])))),
    order: remembered(() =>
      Promise.resolve(Uint32Array.from(rows.keys()).sort((a, b) => documents[a].rank - documents[b].rank)),
    ),
    found: remembered(async (query: Clause[]) => findDocuments(await index(), query, keys())),
    about: () => Promise.reject(new Error('An exported file cannot search by meaning. Open the run in topictree.')),
    column: slow((name: string) => {
      const at = columnNumber(columns, name);
      return codeColumn(rows, (cells) => cells[at] ?? '');
    }),
    dates: slow(() => dateColumn(codeColumn(rows, (cells) => read.date(cells) ?? ''))),
    rankedColumns: slow(() => withTypes(rankColumns(rows, columns, roles), columns, rows)),
  };

  return remembered((cut?: number) => {
    const tree = cut === undefined ? whole : cutTree(whole, cut);
    const leaves = leavesOf(tree.topics).map(({ id }) => id);
    const mixer = remembered(async () => new Mixer(leaves, await profiles(), head.idf.length));
    const mixOf = async (position: number) => {
      if (!head.complete) return addedUp(documents[position].mix, whole, leaves);
      return (await mixer()).mixOf((await vectors()).tfIdf, position, tree.homes[position]);
    };
    const themes = () => Promise.resolve(themesAtCut(tree, whole.topics, (position) => documents[position].themes!));
    return { ...atEveryCut, tree, mixOf, ...(head.report.themes && { themes }) };
  });
}

function countsOf(documents: { steps: number[]; counts: number[] }[], terms: number): SparseMatrix {
  const starts = new Uint32Array(documents.length + 1);
  documents.forEach(({ steps }, at) => (starts[at + 1] = starts[at] + steps.length));
  const indices = new Uint32Array(starts[documents.length]);
  const values = new Float32Array(indices.length);
  documents.forEach(({ steps, counts }, at) => {
    values.set(counts, starts[at]);
    for (let entry = 0, term = 0; entry < steps.length; entry++) indices[starts[at] + entry] = term += steps[entry];
  });
  return { documents: documents.length, terms, starts, indices, values };
}

function meaningOf(documents: Placement[], shape: NonNullable<Head['meaning']>): Meaning {
  const values = new Float32Array(documents.length * shape.dimensions);
  documents.forEach(({ meaning = [] }, at) => {
    const length = Math.hypot(...meaning) || 1;
    values.set(
      meaning.map((value) => value / length),
      at * shape.dimensions,
    );
  });
  return { ...shape, values };
}

/** Shares of the whole tree's leaves, as shares of a cut's. */
function addedUp(mix: Share[], whole: TopicTree, leaves: number[]): Share[] {
  const paths = pathsOf(whole.topics);
  const shares = new Map<number, number>();
  for (const { leaf, share } of mix) {
    const { id } = paths.get(leaf)!.find(({ id }) => leaves.includes(id)) ?? whole.topics[0];
    shares.set(id, (shares.get(id) ?? 0) + share);
  }
  return Array.from(shares, ([leaf, share]) => ({ leaf, share })).sort((a, b) => b.share - a.share);
}
