import { addWarning, cure, flag, type Warn, type Warned } from '../../pipeline/core/cure.js';
import type { Corpus, CorpusDetails } from '../../data/corpora.js';
import { joinDocuments, type Documents } from '../../data/documents.js';
import type { Workspace } from '../../data/workspace.js';
import { codeVersion } from '../../pipeline/core/code-version.js';
import { InputError } from '../../pipeline/core/errors.js';
import { resolveMemory, roomIn } from '../../pipeline/core/memory-budget.js';
import type { WorkContext } from '../../pipeline/core/progress.js';
import { checkDates } from '../../pipeline/read/columns/check-columns.js';
import { asksForAll, matchFeatures, numericColumns } from '../../pipeline/read/columns/features.js';
import { fingerprint, listInput, type Input } from '../../pipeline/read/files.js';
import { checkReadOptions, type ReadOptions } from '../../pipeline/read/options.js';
import { readCorpus, type Reading, type Sink } from '../../pipeline/read/read-corpus.js';
import { matchRoles, SINGLE_ROLES, withoutBlankRoles } from '../../pipeline/read/roles.js';
import { resolveTextOptions, type GivenTextOptions } from '../../pipeline/text/options.js';
import type { EarlyTokens } from '../../pipeline/text/early-tokens.js';
import type { TextThread } from '../../pipeline/text/text-thread.js';
import { checkCorpusName, findCorpus, freeCorpusName, nameFromPath } from './names.js';
import { holdsAll, isSameReading } from './same-reading.js';
import { inputMarks, rememberSources } from './source-marks.js';
import { WarmUp, type WarmUpContext } from './warm-up.js';

interface Settings {
  read?: ReadOptions;
  text?: GivenTextOptions;
}

export interface PathsRequest extends Settings {
  paths: string[];
  name?: string;
  /** Add to the corpus called `name`. */
  append?: boolean;
}

/** Files to read, or a corpus that the workspace already holds. */
export type CorpusRequest = PathsRequest | (Settings & { corpus: string });

/** A corpus ready to be worked on, whether or not it is stored yet. */
export interface OpenCorpus extends CorpusDetails {
  documents: Documents;
  /** Present if it is stored just as it is. */
  stored?: Corpus;
  /** Started while a large input was read. `openMatrix` uses it and stops it. */
  warmThread?: TextThread;
  earlyTokens?: EarlyTokens;
  /** Stores what is new. Call inside a write. */
  save(): Corpus;
}

export async function openCorpus(
  workspace: Workspace,
  request: CorpusRequest,
  context: WarmUpContext,
): Promise<OpenCorpus> {
  if ('corpus' in request) return openStored(workspace, findCorpus(workspace, request.corpus), request);
  return request.append ? openExtended(workspace, request, context) : openNew(workspace, request, context);
}

function openStored(workspace: Workspace, corpus: Corpus, { read = {}, text }: Settings): OpenCorpus {
  checkReadOptions(read);
  if (Object.keys(read).some((name) => !['text', 'features', 'dateOrder', ...SINGLE_ROLES].includes(name))) {
    throw new InputError(`"${corpus.name}" has been read already. To read it in another way, give its path again.`);
  }
  const opened = reopen(workspace, corpus);
  const roles = withoutBlankRoles({ ...corpus.roles, ...matchRoles(corpus.columns, read, corpus.wordings) });
  const warned: Warned = { warnings: [] };
  const warn: Warn = (...warning) => addWarning(warned, ...warning);
  if (read.text?.length) delete roles.features;
  if (read.features?.length) {
    roles.text = [];
    roles.features = asksForAll(read.features)
      ? numericColumns(filledCells(opened), roles, warn)
      : matchFeatures(corpus.columns, read.features, corpus.wordings);
  }
  // A column that is named as the class is no feature, or the fit would see the answers.
  else if (roles.features) roles.features = roles.features.filter((name) => name !== roles.label);
  if (roles.date !== undefined && roles.date !== corpus.roles.date) {
    const dates = opened.documents.cells(corpus.columns.indexOf(roles.date));
    roles.dateOrder = checkDates(roles.date, dates, read.dateOrder, warn);
  }
  return {
    ...opened,
    roles,
    skipped: [],
    ...warned,
    textOptions: resolveTextOptions({ ...corpus.textOptions, ...text }),
  };
}

/** Each column's cells that are not empty, from one pass over the documents. */
function filledCells({ columns, documents }: OpenCorpus): { name: string; values: string[] }[] {
  const filled = columns.map((name) => ({ name, values: [] as string[] }));
  for (const cells of documents) cells.forEach((cell, at) => cell && filled[at]?.values.push(cell));
  return filled;
}

async function openNew(workspace: Workspace, request: PathsRequest, context: WarmUpContext): Promise<OpenCorpus> {
  const { progress, memory } = context;
  const { paths, name, read = {} } = request;
  if (name !== undefined) checkCorpusName(name);
  const textOptions = resolveTextOptions(request.text);
  const input = await listOtherFiles(workspace, paths, read);
  const print = fingerprint(input, read);
  const isWanted = (corpus: Corpus) =>
    name === undefined ||
    [corpus.name, corpus.name.replace(/-\d+$/, '')].some((own) => own.normalize() === name.normalize());
  const readBy = codeVersion();
  const marks = inputMarks(input, paths);
  const fromSameInput = () => workspace.corpora.madeFrom(print).filter(isWanted);
  const findSame = () => fromSameInput().find((corpus) => corpus.readBy === readBy);
  const reuse = (corpus: Corpus) => {
    rememberSources(workspace, corpus.id, marks);
    return { ...reopen(workspace, corpus), textOptions };
  };
  const same = findSame();
  if (same) return reuse(same);

  const staged = stage(workspace, memory);
  const warmUp = new WarmUp(staged, textOptions, context);
  const add: Sink['add'] = (cells, guess) => {
    staged.add(cells);
    warmUp.add(cells, guess);
  };
  let reading: Reading;
  try {
    reading = await readCorpus(
      input,
      read,
      { add, column: (at) => staged.cells(at), rows: () => staged },
      { progress },
    );
    staged.flush();
    // Another version's corpus serves only if this one reads the same.
    const fresh = { ...reading, documents: staged };
    const equal = fromSameInput().find((corpus) => isSameReading(reopen(workspace, corpus), fresh));
    if (equal) {
      void warmUp.thread?.stop();
      return { ...reuse(equal), ...reading };
    }
  } catch (error) {
    void warmUp.thread?.stop();
    throw error;
  }
  const details = { ...reading, fingerprints: [print], readBy, textOptions };
  const save = () => {
    // Another process may have stored the same input meanwhile.
    const corpus =
      findSame() ?? workspace.corpora.add(freeCorpusName(workspace, name ?? nameFromPath(paths[0])), details, staged);
    workspace.sources.add(corpus.id, marks);
    return corpus;
  };
  const [outdated] = fromSameInput();
  const warned: Warned = { warnings: [...reading.warnings], cures: reading.cures };
  if (outdated) {
    addWarning(
      warned,
      `${readOtherwise(outdated)}, so this is a new corpus beside it. The old one and its runs are kept.`,
    );
  } else if (name !== undefined && workspace.corpora.named(name)) {
    addWarning(
      warned,
      `"${name}" holds other documents, so this is a new corpus beside it.`,
      cure`${flag('append')} adds to it instead.`,
    );
  }
  return {
    ...details,
    ...warned,
    documents: staged,
    warmThread: warmUp.thread,
    earlyTokens: warmUp.finish(reading),
    save,
  };
}

async function openExtended(
  workspace: Workspace,
  request: PathsRequest,
  { progress, memory }: WorkContext,
): Promise<OpenCorpus> {
  const { paths, name, read = {} } = request;
  if (name === undefined)
    throw new InputError(cure`${flag('append')} adds to a stored corpus. Say which with ${flag('name')}.`);
  const corpus = findCorpus(workspace, name);
  const textOptions = resolveTextOptions({ ...corpus.textOptions, ...request.text });
  const earlier = { ...reopen(workspace, corpus), textOptions };
  const input = await listOtherFiles(workspace, paths, read);
  const print = fingerprint(input, read);
  const marks = inputMarks(input, paths);
  const isHeld = corpus.fingerprints.includes(print);
  const readBy = corpus.readBy === codeVersion() ? corpus.readBy : undefined;
  const addNothing = () => {
    rememberSources(workspace, corpus.id, marks);
    return { ...earlier, skipped: [], warnings: [`"${name}" holds this input already, so nothing was added.`] };
  };
  if (isHeld && readBy) return addNothing();

  const staged = stage(workspace, memory);
  const sink = {
    add: (cells: string[]) => staged.add(cells),
    column: (at: number) => joinDocuments(earlier.documents, staged).cells(at),
    rows: () => joinDocuments(earlier.documents, staged),
  };
  const reading = await readCorpus(input, read, sink, { progress, joining: corpus });
  staged.flush();
  if (isHeld) {
    if (holdsAll(earlier.documents, staged)) return addNothing();
    throw new InputError(`${readOtherwise(corpus)}.`, cure`Give all of its files again, without ${flag('append')}.`);
  }
  if ((reading.findings.inputFormat === 'mtx') !== (corpus.findings.inputFormat === 'mtx')) {
    throw new InputError(
      'A matrix and texts cannot share a corpus.',
      cure`Ingest this input without ${flag('append')}.`,
    );
  }
  const fingerprints = [...corpus.fingerprints, print];
  const details = { ...reading, fingerprints, readBy, sourceMarks: corpus.sourceMarks, textOptions };
  const save = () => {
    workspace.sources.add(corpus.id, marks);
    return workspace.corpora.append(corpus, details, staged);
  };
  return { ...details, documents: joinDocuments(earlier.documents, staged), save };
}

/** New documents wait in a fifth of the budget's room, and then on disk. */
const stage = (workspace: Workspace, memory?: number) => workspace.corpora.stage(roomIn(resolveMemory(memory)) / 5);

const readOtherwise = ({ name }: Corpus) => `"${name}" holds this input as another version of topictree read it`;

/** A folder of documents may hold the workspace too. */
async function listOtherFiles(workspace: Workspace, paths: string[], read: ReadOptions): Promise<Input> {
  const input = await listInput(paths, read);
  const own = input.files.filter(({ name }) => workspace.owns(name));
  const skipped = own.map(({ name }) => ({ source: name, reason: 'It is a part of the workspace.' }));
  return {
    ...input,
    files: input.files.filter((file) => !own.includes(file)),
    skipped: [...input.skipped, ...skipped],
  };
}

const reopen = (workspace: Workspace, corpus: Corpus): OpenCorpus => ({
  ...corpus,
  documents: workspace.corpora.documents(corpus.id, corpus.documents),
  stored: corpus,
  save: () => corpus,
});
