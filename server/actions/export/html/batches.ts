import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { highestFirst } from '../../../../pipeline/browse/order.js';
import { filledWith } from '../../../../pipeline/core/cells.js';
import { searchable } from '../../../../pipeline/search/tokens.js';
import type { SparseMatrix } from '../../../../pipeline/core/sparse-matrix.js';
import { cellReader } from '../../../../pipeline/read/roles.js';
import { WordScanner } from '../../../../pipeline/text/word-scanner.js';
import type { TopicTree } from '../../../../pipeline/core/topic-tree.js';
import { sixDigits } from '../../../../pipeline/core/wording.js';
import type { Batch, Head } from '../../../report/contents.js';
import { wordTable } from '../../../report/word-table.js';
import type { Browsable } from '../../../query/browsable.js';
import { rowOf } from '../../../../pipeline/core/meaning.js';
import type { CarriedRows } from './carried-rows.js';

/** However well they compress, a browser should not have to hold more characters than this. */
const MAX_CHARACTERS = 64e6;
const BATCHES_TO_FILL = 30;
/** What a document costs besides its cells, in characters. */
const OVERHEAD = 60;
/** Fine enough to find similar documents by, and about a byte for each number once packed. */
const MEANING_STEPS = 100;

export const packed = async (part: Head | Batch): Promise<string> =>
  (await promisify(gzip)(JSON.stringify(part))).toString('base64');

export interface ReportScope {
  run: Browsable;
  tree: TopicTree;
  /** Best first. */
  positions: Uint32Array;
  nonAnswers: ReadonlySet<number>;
}

export type ReportData = ReportScope & CarriedRows;

export interface PackedBatch {
  rows: number[];
  text: string;
}

/** As many of the documents as fit in `room` bytes. Dropping batches from the end keeps them in proportion. */
export async function packDocuments(data: ReportData, room: number): Promise<PackedBatch[]> {
  const { run, tree, positions, counts, meaning, nonAnswers, mixOf } = data;
  const { title, body } = cellReader(run.columns, run.roles);
  const themesOf = await run.themes?.();
  const carried = new Set(tree.topics.map(({ id }) => id));
  const known = new Set<string>();
  const batches: PackedBatch[] = [];
  const batchSize = room / BATCHES_TO_FILL;
  for (const { ranks, cells, characters } of readInBatches(data, batchSize)) {
    const scanner = new WordScanner();
    for (const row of cells)
      for (const text of [title(row), body(row)]) scanner.scan(searchable(text, run.keys().rules));
    const words = scanner.words.filter((word) => !known.has(word));
    const rows = ranks.map((rank) => positions[rank]);
    const entries = rows.map((row) => entriesOf(counts, data.rowOf(row)));
    const text = await packed({
      placements: rows.map((row, at) => ({
        row,
        rank: ranks[at],
        home: tree.homes[row],
        nearest: tree.nearest[row],
        weight: sixDigits(tree.weights[row]),
        nonAnswer: nonAnswers.has(row) || undefined,
        meaning: meaning && Array.from(rowOf(meaning, row), (value) => Math.round(value * MEANING_STEPS)),
        mix: mixOf(row),
        themes: themesOf?.(row).filter((id) => carried.has(id)),
      })),
      cells,
      steps: entries.map(({ steps }) => steps),
      counts: entries.map(({ counts }) => counts),
      words: wordTable(words, run.keys()),
    });
    if (text.length > room) {
      // One huge document should not keep all the others out.
      if (characters > batchSize) continue;
      break;
    }
    room -= text.length;
    for (const word of words) known.add(word);
    batches.push({ rows, text });
  }
  return batches;
}

/** All the documents that `packDocuments` may get to. */
export function candidatesOf(scope: ReportScope): Uint32Array {
  const candidates: number[] = [];
  for (const { ranks } of readInBatches(scope, 0)) for (const rank of ranks) candidates.push(scope.positions[rank]);
  return Uint32Array.from(candidates);
}

function* readInBatches({ run, tree, positions }: ReportScope, batchSize: number) {
  const fresh = () => ({ ranks: [] as number[], cells: [] as string[][], characters: 0 });
  let batch = fresh();
  let total = 0;
  for (const rank of inProportion(positions.map((at) => tree.homes[at]))) {
    const cells = run.cellsAt(positions[rank]);
    const characters = cells.reduce((sum, cell) => sum + cell.length + 1, OVERHEAD);
    if (characters > MAX_CHARACTERS / 2) continue;
    if ((total += characters) > MAX_CHARACTERS) break;
    if (batch.characters > 0 && batch.characters + characters > batchSize) {
      yield batch;
      batch = fresh();
    }
    batch.ranks.push(rank);
    batch.cells.push(cells);
    batch.characters += characters;
  }
  if (batch.characters > 0) yield batch;
}

/** Places in `groups`, so ordered that any opening stretch has the first of each group, in proportion. */
function inProportion(groups: Uint32Array): Uint32Array {
  const sizes = new Map<number, number>();
  const earlier = groups.map((group) => {
    const count = sizes.get(group) ?? 0;
    sizes.set(group, count + 1);
    return count;
  });
  return highestFirst(filledWith(new Float32Array(groups.length), (at) => 1 - earlier[at] / sizes.get(groups[at])!));
}

function entriesOf({ starts, indices, values }: SparseMatrix, row: number) {
  const entries: number[] = [];
  for (let entry = starts[row]; entry < starts[row + 1]; entry++) entries.push(entry);
  entries.sort((a, b) => indices[a] - indices[b]);
  return {
    steps: entries.map((entry, at) => indices[entry] - (at && indices[entries[at - 1]])),
    counts: entries.map((entry) => values[entry]),
  };
}
