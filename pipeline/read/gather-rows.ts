import { cure, flag } from '../core/cure.js';
import { endingIn, InputError } from '../core/errors.js';
import type { Progress } from '../core/progress.js';
import { counted } from '../core/wording.js';
import { ColumnAligner } from './columns/column-aligner.js';
import type { Input } from './files.js';
import { HeapNeed } from './heap-need.js';
import { documentTooLong, LIMITS } from './limits.js';
import { Notes } from './notes.js';
import type { ReadOptions } from './options.js';
import { passagesOf } from './passages.js';
import { readRows } from './read-rows.js';
import type { Row } from './reader.js';

const FEW_DOCUMENTS = 50;
const LONG_DOCUMENT = 10_000;

export interface Gathering {
  progress?: Progress;
  /** The columns of the corpus that these documents will join. */
  columns?: string[];
  /** Whether the documents go to an existing run, so that their number and length need no advice. */
  isForRun?: boolean;
  /** Stop after this many documents or characters, for a preview. */
  most?: { documents: number; characters: number };
  /** Gives the rows that stand for one as it was read: none, or several. */
  reshape?: (row: Row, number: number) => Row[];
}

export interface SoFar {
  notes: Notes;
  table: ColumnAligner;
  passages: boolean;
}

/** One pass over the input, which hands each document to `add` as cells in the order of the table's columns. */
export async function gatherRows(
  input: Input,
  options: ReadOptions,
  add: (cells: string[], soFar: SoFar) => void,
  { progress = () => {}, columns, isForRun, most, reshape }: Gathering,
) {
  const notes = new Notes(options, input.skipped);
  const table = new ColumnAligner(columns);
  const heapNeed = new HeapNeed();
  let characters = 0;
  const ends: { first?: string[]; last?: string[] } = {};
  const keep = (row: Row) => {
    const length = row.cells.reduce((sum, cell) => sum + (cell?.length ?? 0), 0);
    if (length > LIMITS.documentLength) throw documentTooLong(input.name);
    if (table.rows === LIMITS.documents) {
      throw new InputError(
        `The input has over ${counted(LIMITS.documents, 'document')}, which is the limit. Split it.`,
      );
    }
    heapNeed.add(length);
    characters += length;
    const cells = table.align(row);
    ends.first ??= cells;
    ends.last = cells;
    add(cells, { notes, table, passages });
  };

  let passages = options.passages ?? options.passageWords !== undefined;
  let [read, rows, isComplete] = [0, 0, true];
  // The first row waits: if it is the only one, passages are the only way to a tree.
  let first: Row | undefined;
  const place = (row: Row) => {
    rows++;
    if (passages) passagesOf(row, rows, options).forEach(keep);
    else if (rows === 1) first = row;
    else (rows === 2 ? [first!, row] : [row]).forEach(keep);
  };
  const take = (row: Row) => {
    isComplete = !most || (table.rows < most.documents && (characters < most.characters || table.rows < FEW_DOCUMENTS));
    if (!isComplete) return false;
    read++;
    if (reshape) reshape(row, read).forEach(place);
    else place(row);
    return true;
  };
  await readRows(input, notes, take, progress);
  if (read === 0 || (rows === 0 && !columns)) throw noDocuments(input, notes);
  if (first && rows === 1) {
    const cut = options.passages === undefined && !columns ? passagesOf(first, 1, options) : [];
    passages = cut.length > 1;
    (passages ? cut : [first]).forEach(keep);
    if (passages)
      notes.warn(
        `The input is one document, so it was cut into ${cut.length} passages.`,
        cure`${flag('passage-words')} sets their length.`,
      );
  }
  if (!passages && !isForRun && table.rows < FEW_DOCUMENTS && characters / table.rows > LONG_DOCUMENT) {
    notes.warn(
      'These are few, long documents.',
      cure`${flag('passages')} cuts them into parts, which gives a richer tree.`,
    );
  }
  return { notes, table, ends, passages, isComplete };
}

export type Gathered = Awaited<ReturnType<typeof gatherRows>>;

function noDocuments({ name }: Input, { skipped: [skipped], cures }: Notes): InputError {
  const cause = skipped ? `Skipped ${skipped.source}: ${skipped.reason}` : 'Give a file or folder with text in it.';
  return endingIn(new InputError(`${name} holds no documents. ${cause}`), skipped && cures?.[skipped.reason]);
}
