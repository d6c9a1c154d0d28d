import type { Warned } from '../core/cure.js';
import { InputError } from '../core/errors.js';
import { checkDates, checkEnds, checkIds } from './columns/check-columns.js';
import { ColumnAligner } from './columns/column-aligner.js';
import { rolesCarriedOver, settleRoles } from './columns/settle-roles.js';
import { doiColumns, Duplicates } from './duplicates.js';
import type { Input, Skipped } from './files.js';
import { gatherRows, type Gathered, type Gathering, type SoFar } from './gather-rows.js';
import { ANSWER_ROLES, answerRows, noFreeText, otherQuestionsWarning, type OpenQuestion } from './open-questions.js';
import { checkReadOptions, type Findings, type ReadOptions } from './options.js';
import { PASSAGE_ID } from './passages.js';
import type { Row } from './reader.js';
import { roleValues, wordingOf, type Roles, type Wordings } from './roles.js';

/** Beyond this, looking for duplicates that nobody asked about costs too much. */
const MOST_CHECKED_FOR_DUPLICATES = 200_000;

/** What was understood of the input. */
export interface Reading extends Warned {
  columns: string[];
  roles: Roles;
  /** Only a survey with coded columns has them. */
  wordings?: Wordings;
  /** Present if there are several to choose from. */
  questions?: OpenQuestion[];
  /** What holds for all its files. */
  findings: Findings;
  skipped: Skipped[];
}

/** Where documents go as they are read, each as cells in the order of the columns. */
export interface Sink {
  /** `guess` gives what the columns seem to be for, from the documents so far. It is slow. */
  add(cells: string[], guess: () => Pick<Reading, 'columns' | 'roles'> | undefined): void;
  /** It may be read more than once. */
  column(at: number): Iterable<string>;
  /** All that it holds, if duplicates among them matter. */
  rows?(): Iterable<string[]>;
}

export interface ReadSettings extends Pick<Gathering, 'progress'> {
  /** The corpus that these documents will join: its columns come first, and its roles hold. */
  joining?: Pick<Reading, 'columns' | 'roles' | 'wordings' | 'questions'>;
  /** The roles that an earlier input had. They hold for the columns that this one has too. */
  expected?: Pick<Roles, 'text' | 'title' | 'id'>;
  /** For a page on which the user chooses the text: it reads only so much, and is told whether that was all. */
  preview?: Gathering['most'] & { onEnd: (isComplete: boolean) => void };
}

/** Streams every document to the sink, then works out what the columns are for. */
export async function readCorpus(
  input: Input,
  options: ReadOptions,
  sink: Sink,
  settings: ReadSettings = {},
): Promise<Reading> {
  checkReadOptions(options);
  const { progress, joining, expected, preview } = settings;
  const gathering = { progress, columns: joining?.columns, isForRun: !!expected, most: preview };
  const plan =
    options.eachAnswer || options.dropDuplicates ? await planRows(input, options, sink, settings) : undefined;
  const given = plan?.options ?? options;
  const add = (cells: string[], soFar: SoFar) => sink.add(cells, () => guessFrom(soFar, given, settings));
  const gathered = await gatherRows(input, given, add, { ...gathering, reshape: plan?.reshape });
  const { notes, table } = gathered;
  const { columns } = table;
  preview?.onEnd(gathered.isComplete);

  const { roles, wordings, ...settled } = settle(gathered, given, settings);
  const questions = plan?.questions ?? settled.questions;
  if (roles.text.length === 0 && !roles.features) {
    if (!preview) throw new InputError(...noFreeText(input.name, columns));
    notes.warn(...noFreeText(input.name, columns));
  }
  const passedOver =
    !given.text?.length && !preview && !expected && otherQuestionsWarning(questions, columns, roles.text);
  if (passedOver) notes.warn(...passedOver);
  const duplicates = plan?.duplicates ?? findDuplicates(gathered, roles, sink, settings);
  if (duplicates?.count) notes.warn(...duplicates.warning(!!options.dropDuplicates));
  checkColumns(gathered, roles, sink, options.dateOrder ?? joining?.roles.dateOrder);

  const { findings, skipped, warnings, cures } = notes;
  return {
    columns,
    roles,
    ...(Object.keys(wordings).length > 0 && { wordings }),
    ...(questions.length > 1 && { questions }),
    findings,
    skipped,
    warnings,
    ...(cures && { cures }),
  };
}

function guessFrom(soFar: SoFar, options: ReadOptions, settings: ReadSettings) {
  try {
    return { columns: [...soFar.table.columns], roles: settle(soFar, options, settings, () => {}).roles };
  } catch (error) {
    // A column that was named may be yet to come.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function settle(
  { notes, table, passages }: SoFar,
  options: ReadOptions,
  { joining, expected }: ReadSettings,
  warn = notes.warn,
) {
  const { columns } = table;
  const wordings = { ...joining?.wordings, ...Object.fromEntries(notes.wordings) };
  const given = passages ? { ...options, id: PASSAGE_ID } : options;
  const suggested = { ...notes.suggested, ...joining?.roles, ...(expected && rolesCarriedOver(columns, expected)) };
  const insists = !!(joining ?? expected);
  const { roles, open } = settleRoles(table, { given, suggested, wordings, insists }, warn);
  if (joining && !roles.features) roles.text = [...new Set([...joining.roles.text, ...roles.text])];
  // A title on every passage would only sort the passages back into their sources.
  if (passages && !options.text && roles.text.length > 1)
    roles.text = roles.text.filter((name) => name !== roles.title);

  const earlier = new Map(joining?.questions?.map(({ column, answers }) => [column, answers]));
  const questions = columns.flatMap((column, at): OpenQuestion[] =>
    open.includes(column) || earlier.has(column)
      ? [{ column, wording: wordingOf(wordings, column), answers: table.filled(at) + (earlier.get(column) ?? 0) }]
      : [],
  );
  return { roles, wordings, questions };
}

/** Answers and duplicates can be told only once the columns are known, which takes a pass of its own. */
async function planRows(input: Input, options: ReadOptions, sink: Sink, settings: ReadSettings) {
  const { eachAnswer, dropDuplicates } = options;
  // An earlier corpus of answers has other columns than its files.
  const own = eachAnswer ? { progress: settings.progress, preview: settings.preview } : settings;
  const plain = { ...options, passages: false };
  const scanned = await gatherRows(input, plain, () => {}, {
    ...own,
    columns: own.joining?.columns,
    most: own.preview,
  });
  const { roles, questions } = settle(scanned, plain, own);
  if (roles.text.length === 0) return undefined;

  const duplicates = dropDuplicates ? new Duplicates(scanned.table.columns, roles) : undefined;
  if (own.joining) for (const cells of sink.rows?.() ?? []) duplicates?.isRepeat(cells);
  duplicates?.restartCount();
  const aligner = new ColumnAligner(scanned.table.columns);
  const asked = options.text?.length || questions.length === 0 ? roles.text : questions.map(({ column }) => column);
  const answers = eachAnswer && answerRows(asked, roles.id);
  const reshape = (row: Row, number: number) =>
    duplicates?.isRepeat(aligner.align(row)) ? [] : answers ? answers(row, number) : [row];
  if (!eachAnswer) return { reshape, duplicates };
  // By name, since the answers' table numbers its columns differently.
  const { label = '', date = '' } = roles;
  return { reshape, duplicates, options: { ...options, ...ANSWER_ROLES, label, date }, questions: [] };
}

/** Where they are to be expected: among records with DOIs, and among tables from several files. */
function findDuplicates({ table, passages }: Gathered, roles: Roles, sink: Sink, { joining }: ReadSettings) {
  if (roles.features) return undefined;
  const { columns, rows } = table;
  const isExpected = joining || columns.includes('file') || doiColumns(columns).length > 0;
  if (!isExpected || !sink.rows || passages || rows > MOST_CHECKED_FOR_DUPLICATES) return undefined;
  const duplicates = new Duplicates(columns, roles);
  let checked = 0;
  for (const cells of sink.rows()) {
    if (++checked > MOST_CHECKED_FOR_DUPLICATES) return undefined;
    duplicates.isRepeat(cells);
  }
  return duplicates;
}

function checkColumns({ table, ends, notes }: Gathered, roles: Roles, sink: Sink, order: Roles['dateOrder']) {
  const { columns } = table;
  const sample = table.shapes.flatMap(({ sample }) => sample);
  if (roles.text.length > 0) checkEnds(ends, sample, { columns, roles }, notes.warn);
  const valuesOf = (role: 'id' | 'date') => roleValues(roles, role, (column) => sink.column(columns.indexOf(column)));
  if (roles.id !== undefined) checkIds(roles.id, valuesOf('id'), notes.warn);
  if (roles.date !== undefined) roles.dateOrder = checkDates(roles.date, valuesOf('date'), order, notes.warn);
}
