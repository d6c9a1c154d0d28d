import { InputError } from '../core/errors.js';
import type { Progress } from '../core/progress.js';
import { counted } from '../core/wording.js';
import { checkDates, checkEnds, checkIds } from './check-columns.js';
import type { Input, Skipped } from './files.js';
import { HeapNeed } from './heap-need.js';
import { documentTooLong, LIMITS } from './limits.js';
import { Notes } from './notes.js';
import { checkReadOptions, type Findings, type ReadOptions } from './options.js';
import { PASSAGE_ID, passagesOf } from './passages.js';
import { readRows } from './read-rows.js';
import type { Row } from './reader.js';
import { cellReader, type Roles } from './roles.js';
import { rolesCarriedOver, settleRoles } from './settle-roles.js';
import { ColumnAligner } from './column-aligner.js';

const FEW_DOCUMENTS = 50;
const LONG_DOCUMENT = 10_000;

/** What was understood of the input. */
export interface Reading {
  columns: string[];
  roles: Roles;
  /** What holds for all its files. */
  findings: Findings;
  skipped: Skipped[];
  warnings: string[];
}

/** Where documents go as they are read, each as cells in the order of the columns. */
export interface Sink {
  add(cells: string[]): void;
  column(at: number): string[];
}

export interface ReadSettings {
  progress?: Progress;
  /** The corpus that these documents will join: its columns come first, and its roles hold. */
  joining?: Pick<Reading, 'columns' | 'roles'>;
  /** The roles that an earlier input had. They hold for the columns that this one has too. */
  expected?: Pick<Roles, 'text' | 'title' | 'id'>;
  /** Stop after this many documents, for a preview. */
  most?: number;
}

/** Streams every document to the sink, then works out what the columns are for. */
export async function readCorpus(
  input: Input,
  options: ReadOptions,
  sink: Sink,
  settings: ReadSettings = {},
): Promise<Reading> {
  checkReadOptions(options);
  const { progress = () => {}, joining, expected, most = Infinity } = settings;
  const notes = new Notes(options, input.skipped);
  const table = new ColumnAligner(joining?.columns);
  const heapNeed = new HeapNeed();
  let documents = 0;
  let characters = 0;
  const ends: { first?: string[]; last?: string[] } = {};
  const keep = (row: Row) => {
    const length = row.cells.reduce((sum, cell) => sum + (cell?.length ?? 0), 0);
    if (length > LIMITS.documentLength) throw documentTooLong(input.name);
    if (++documents > LIMITS.documents) {
      throw new InputError(
        `The input has over ${counted(LIMITS.documents, 'document')}, which is the limit. Split it.`,
      );
    }
    heapNeed.add(length);
    characters += length;
    const cells = table.align(row);
    ends.first ??= cells;
    ends.last = cells;
    sink.add(cells);
  };

  let passages = options.passages ?? options.passageWords !== undefined;
  let rows = 0;
  // The first row waits: if it is the only one, passages are the only way to a tree.
  let first: Row | undefined;
  const take = (row: Row) => {
    rows++;
    if (passages) passagesOf(row, rows, options).forEach(keep);
    else if (rows === 1) first = row;
    else (rows === 2 ? [first!, row] : [row]).forEach(keep);
    return documents < most;
  };
  await readRows(input, notes, take, progress);
  if (rows === 0) throw noDocuments(input, notes.skipped);
  if (first && rows === 1) {
    const cut = options.passages === undefined && !joining ? passagesOf(first, 1, options) : [];
    passages = cut.length > 1;
    (passages ? cut : [first]).forEach(keep);
    if (passages)
      notes.warn(
        `The input is one document, so it was cut into ${cut.length} passages. --passage-words sets their length.`,
      );
  }
  if (!passages && !expected && documents < FEW_DOCUMENTS && characters / documents > LONG_DOCUMENT) {
    notes.warn('These are few, long documents. --passages cuts them into parts, which gives a richer tree.');
  }

  const { columns } = table;
  const given = passages ? { ...options, id: PASSAGE_ID } : options;
  const suggested = { ...notes.suggested, ...joining?.roles, ...(expected && rolesCarriedOver(columns, expected)) };
  const roles = settleRoles(table, given, suggested, notes.warn);
  if (joining) roles.text = [...new Set([...joining.roles.text, ...roles.text])];
  // A title on every passage would only sort the passages back into their sources.
  if (passages && !options.text && roles.text.length > 1)
    roles.text = roles.text.filter((name) => name !== roles.title);
  heapNeed.checkColumns(table, roles);
  checkEnds(ends, cellReader(columns, roles).analysed, notes.warn);
  const valuesOf = (column: string) => sink.column(columns.indexOf(column));
  if (roles.id !== undefined) checkIds(roles.id, valuesOf(roles.id), notes.warn);
  if (roles.date !== undefined) {
    roles.dateOrder = checkDates(
      roles.date,
      valuesOf(roles.date),
      options.dateOrder ?? joining?.roles.dateOrder,
      notes.warn,
    );
  }
  return { columns, roles, findings: notes.findings, skipped: notes.skipped, warnings: notes.warnings };
}

function noDocuments({ name }: Input, [skipped]: Skipped[]): InputError {
  const cause = skipped ? `Skipped ${skipped.source}: ${skipped.reason}` : 'Give a file or folder with text in it.';
  return new InputError(`${name} holds no documents. ${cause}`);
}
