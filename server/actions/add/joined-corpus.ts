import { addWarning, cure, flag } from '../../../pipeline/core/cure.js';
import { InputError } from '../../../pipeline/core/errors.js';
import { roomIn } from '../../../pipeline/core/memory-budget.js';
import type { Progress } from '../../../pipeline/core/progress.js';
import { counted, listed } from '../../../pipeline/core/wording.js';
import { fingerprint, listInput } from '../../../pipeline/read/files.js';
import { ANSWER_ROLES } from '../../../pipeline/read/open-questions.js';
import type { ReadOptions } from '../../../pipeline/read/options.js';
import { PASSAGE_ID } from '../../../pipeline/read/passages.js';
import { readCorpus, type Reading } from '../../../pipeline/read/read-corpus.js';
import { SINGLE_ROLES, type Roles } from '../../../pipeline/read/roles.js';
import { Spool } from '../classify/spool.js';
import { freeCorpusName, nameFromPath, runName } from '../names.js';
import type { OpenCorpus } from '../open-corpus.js';
import type { OpenRun } from '../open-run.js';
import { inputMarks } from '../source-marks.js';
import { whichAreNew } from './new-rows.js';

const LONGEST_NAME = 90;
/** Of the budget: the documents that may wait in memory. */
const STAGED_SHARE = 0.2;

export interface AddedFiles {
  paths: string[];
  read?: ReadOptions;
  /** Of the new corpus. */
  name?: string;
}

/** A new corpus: a run's documents, then those of the files that it lacks. */
export async function joinedCorpus(
  old: OpenRun,
  files: AddedFiles,
  { progress, memory }: { progress: Progress; memory: number },
): Promise<OpenCorpus> {
  const { workspace, run, corpus } = old;
  const options = { ...readAsBefore(old), ...files.read };
  const listing = await listInput(files.paths, options);
  const input = { ...listing, files: listing.files.filter(({ name }) => !workspace.owns(name)) };
  const staged = workspace.corpora.stage(STAGED_SHARE * roomIn(memory));
  const spool = new Spool();
  let reading: Reading;
  try {
    const sink = {
      add: (cells: string[]) => spool.add(cells),
      column: (at: number) => ({
        *[Symbol.iterator]() {
          for (const cells of spool) yield cells[at] ?? '';
        },
      }),
    };
    const joining = { ...corpus, columns: [...old.columns], roles: old.roles };
    reading = await readCorpus(input, options, sink, { progress, joining });
    if (reading.findings.inputFormat === 'mtx') {
      throw new InputError('A Matrix Market file has terms of its own, and cannot be added. Give the texts.');
    }
    reading.roles = joinedRoles(old, reading.roles);
    const isNew = whichAreNew(old.documents, spool, reading);
    if (!isNew.includes(1)) {
      throw new InputError(
        `${runName(run.id)} holds every document of ${input.name} already, so nothing was added. Give a file with new ones.`,
      );
    }
    for (const cells of old.documents) staged.add(cells);
    let at = 0;
    for (const cells of spool) if (isNew[at++]) staged.add(cells);
    staged.flush();
    const held = old.documents.length + spool.length - staged.length;
    if (held > 0) reading.warnings.push(`Left out ${counted(held, 'document')} that ${runName(run.id)} holds already.`);
  } finally {
    spool.close();
  }
  const otherText = reading.roles.text.filter((column) => !old.roles.text.includes(column));
  if (otherText.length > 0 && !options.text?.length) {
    addWarning(
      reading,
      `The run analysed ${listed(old.roles.text)}, but the added text is taken from ${listed(otherText)}.`,
      cure`${flag('text')} names another column.`,
    );
  }

  const details = {
    ...reading,
    // The next addition is read as the first documents were.
    findings: corpus.findings,
    fingerprints: [...corpus.fingerprints, fingerprint(input, options)],
    sourceMarks: corpus.sourceMarks,
    textOptions: workspace.matrices.get(run.matrix)!.settings.options,
  };
  const marks = inputMarks(input, files.paths);
  const save = () => {
    const name = freeCorpusName(workspace, files.name ?? joinedName(corpus.name, nameFromPath(files.paths[0])));
    const joined = workspace.corpora.add(name, details, staged);
    workspace.sources.add(joined.id, [...workspace.sources.of(corpus.id), ...marks]);
    return joined;
  };
  return { ...details, documents: staged, save };
}

function joinedName(old: string, added: string): string {
  const whole = `${old}+${added}`;
  const half = (name: string) => name.slice(0, LONGEST_NAME / 2 - 1).toWellFormed();
  return whole.length <= LONGEST_NAME ? whole : `${half(old.split('+')[0])}+${half(added)}`;
}

/** A document is what it was in the run, and no column gets a role that the run did without. */
function readAsBefore({ corpus: { findings }, roles }: OpenRun): ReadOptions {
  return {
    ...Object.fromEntries(SINGLE_ROLES.filter((role) => roles[role] === undefined).map((role) => [role, ''])),
    passages: roles.id === PASSAGE_ID,
    ...(roles.id === ANSWER_ROLES.id && roles.text[0] === ANSWER_ROLES.text[0] && { eachAnswer: true }),
    ...(findings.inputFormat === 'text' && { split: findings.split ?? 'none' }),
  };
}

/** The run's roles, with the new columns that stand in for its own. The earlier documents must read as they did. */
function joinedRoles({ columns, roles: own }: OpenRun, read: Roles): Roles {
  const taken = read.text.filter((column) => columns.includes(column) && !own.text.includes(column));
  if (taken.length > 0) {
    throw new InputError(
      `The run analysed ${listed(own.text)}, so ${listed(taken)}, another of its columns, cannot be the added text. Give a file with a column ${listed(own.text)}.`,
    );
  }
  const roles = { ...own, text: read.text };
  for (const [role, key] of [
    ['id', 'otherIds'],
    ['date', 'otherDates'],
  ] as const) {
    const others = new Set([...(own[key] ?? []), ...(read[key] ?? []), read[role] ?? '']);
    const standIns = [...others].filter((column) => column && column !== own[role]);
    if (own[role] !== undefined && standIns.length > 0) roles[key] = standIns;
  }
  return roles;
}
