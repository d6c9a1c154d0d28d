import { fstatSync, statSync } from 'node:fs';
import { asFitted } from '../../../data/runs.js';
import { defaultWorkspaceFile, Workspace } from '../../../data/workspace.js';
import { cutModel } from '../../../pipeline/classify/model.js';
import type { Summary } from '../../../pipeline/classify/summary.js';
import { InputError } from '../../../pipeline/core/errors.js';
import { listInput, STANDARD_INPUT } from '../../../pipeline/read/files.js';
import type { ReadOptions } from '../../../pipeline/read/options.js';
import { resolveThreads } from '../../../pipeline/core/thread-count.js';
import { counted, withCommas } from '../../../pipeline/core/wording.js';
import { startingWith } from '../../../pipeline/write/content.js';
import { BYTE_ORDER_MARK } from '../../../pipeline/write/csv.js';
import { classify, csvOf, summaryWarnings, type Classifying } from '../../actions/classify/classify.js';
import { readModel } from '../../actions/classify/model-file.js';
import { modelFromRun, readyModel, type ModelSource } from '../../actions/classify/model-source.js';
import { readNewDocuments } from '../../actions/classify/new-documents.js';
import { findRun, isRunName } from '../../actions/names.js';
import { fileMarks, inputMarks } from '../../actions/source-marks.js';
import { skipWarnings, understood } from '../../actions/understood.js';
import { checkIsNotSource } from '../check-out.js';
import type { CommonFlags } from '../flags.js';
import { readRequest } from '../requests.js';
import { Terminal } from '../terminal.js';
import { withWorkspace } from '../with-workspace.js';
import { writeToFile, writeToStandardOutput } from '../write-out.js';

interface ClassifyFlags extends CommonFlags, ReadOptions {
  cut?: number;
  fitted?: boolean;
  out?: string;
  encoder?: string;
}

export default async function classifyPaths([name, ...paths]: string[], flags: ClassifyFlags): Promise<void> {
  if (flags.out !== undefined) await checkIsNotInput(flags.out, [name, ...paths, flags.db ?? defaultWorkspaceFile()]);
  const source = await findModel(name, flags);
  try {
    if (flags.encoder !== undefined) {
      const { meaning } = await source.model;
      if (!meaning) throw new InputError(`${name} works on words alone. Leave out --encoder.`);
      meaning.encoder = flags.encoder;
    }
    await classifyWith(source, paths, flags);
  } finally {
    await source.close();
  }
}

async function classifyWith(source: ModelSource, paths: string[], flags: ClassifyFlags): Promise<void> {
  const { out, json } = flags;
  const terminal = new Terminal(flags);
  const context = { threads: resolveThreads(flags.threads), progress: terminal.progress, inform: terminal.inform };
  const input = await readNewDocuments(source, paths, readRequest(paths, flags).read!, terminal.progress);
  try {
    const { documents, findings, roles, skipped } = input;
    const told = { documents, findings, roles: { text: roles.text, id: roles.id } };
    terminal.inform(understood(told, { languages: [], warnings: [] }));
    terminal.warn([...input.warnings, ...skipWarnings(input)]);

    const classifying = await classify(source, input, { withCsv: out !== undefined || !json }, context);
    const report = () => {
      const summary = classifying.summary();
      return { ...summary, text: roles.text, skipped, warnings: [...input.warnings, ...summaryWarnings(summary)] };
    };
    const csv = csvOf(classifying.batches);
    if (out !== undefined) await writeToFile(out, startingWith(BYTE_ORDER_MARK, csv));
    else if (json) await writeToStandardOutput(withRows(classifying.batches, report));
    // A file may be opened in Excel, which needs the mark; a program at the end of a pipe would trip on it.
    else await writeToStandardOutput(fstatSync(1).isFile() ? startingWith(BYTE_ORDER_MARK, csv) : csv);

    const summary = classifying.summary();
    terminal.inform(inShort(summary) + (out === undefined ? '' : ` Wrote ${out}.`));
    terminal.warn(summaryWarnings(summary));
    if (json && out !== undefined) terminal.result({ files: [out], ...report() }, String);
  } finally {
    terminal.clearProgress();
    input.close();
  }
}

function inShort({ documents, empty, nonAnswers, topics, poor }: Summary): string {
  const unknown = empty > nonAnswers ? ` ${withCommas(empty - nonAnswers)} had no known words.` : '';
  const declined = nonAnswers ? ` ${withCommas(nonAnswers)} gave no answer.` : '';
  const put = `Put ${counted(documents - empty, 'document')} into ${counted(topics.length, 'topic')}`;
  return `${put}, with ${counted(poor.documents, 'poor fit')}.${declined}${unknown}`;
}

/** A file is a model, and any other name a run's. */
async function findModel(name: string, flags: ClassifyFlags): Promise<ModelSource> {
  if (statOf(name)?.isFile()) {
    if (flags.fitted) {
      throw new InputError('A model file holds one tree. Leave out --fitted, or export the model again with it.');
    }
    const model = readModel(name);
    if (flags.out !== undefined) checkAgainstWorkspace(flags.out, flags.db);
    return readyModel(flags.cut === undefined ? model : { ...model, ...cutModel(model, flags.cut) });
  }
  let source: ModelSource | undefined;
  await withWorkspace(flags, ({ workspace, threads }) => {
    if (!isRunName(name) && !workspace.corpora.named(name)) {
      throw new InputError(`There is no run or model file "${name}". Check the path; "topictree list" shows the runs.`);
    }
    const run = findRun(workspace, name);
    if (flags.out !== undefined) checkIsNotSource(flags.out, workspace, run.corpus);
    source = modelFromRun(workspace, { run: flags.fitted ? asFitted(run) : run, cut: flags.cut }, threads);
  });
  return source!;
}

async function checkIsNotInput(out: string, inputs: string[]): Promise<void> {
  if (!statOf(out)?.isFile()) return;
  // A pipe can be read only once, so it is not listed.
  const onDisk = inputs.filter(
    (path) => path !== STANDARD_INPUT && (statOf(path)?.isFile() || statOf(path)?.isDirectory()),
  );
  const read = new Set(inputMarks(await listInput(onDisk), inputs));
  if (fileMarks(out).some((mark) => read.has(mark))) {
    throw new InputError(`${out} is one of the command's own inputs, and would be lost. Name another file with --out.`);
  }
}

/** A model file does not know the files of its corpus, but the workspace may. */
function checkAgainstWorkspace(out: string, db?: string): void {
  if (!statOf(out)?.isFile()) return;
  let workspace: Workspace;
  try {
    workspace = new Workspace(db, { create: false });
  } catch {
    // A model file needs no workspace, so one that cannot be opened is no obstacle.
    return;
  }
  try {
    checkIsNotSource(out, workspace);
  } finally {
    workspace.close();
  }
}

function statOf(path: string) {
  try {
    return statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}

/** One JSON object: the rows as they come, then the report on them. */
async function* withRows(batches: Classifying['batches'], report: () => object): AsyncGenerator<string> {
  yield '{\n  "rows": [';
  let count = 0;
  for await (const batch of batches) {
    yield batch
      .rows()
      .map((row) => `${count++ ? ',' : ''}\n    ${JSON.stringify({ ...row, cells: undefined })}`)
      .join('');
  }
  yield `\n  ],${JSON.stringify(report(), null, 2).slice(1)}\n`;
}
