import type { DerivedKey } from '../../../data/derived.js';
import type { Workspace } from '../../../data/workspace.js';
import { builtFile } from '../../../pipeline/core/built-file.js';
import { collectGarbage } from '../../../pipeline/core/memory-budget.js';
import { Thread } from '../../../pipeline/core/thread.js';
import type { RunDocuments } from '../open-run.js';
import { carryOut, type PreparationRequest } from './carry-out.js';
import { limitsOf } from './limits.js';
import type { PrepareHandlers } from './prepare-worker.js';
import type { Detail, Preparation, Prepared } from './preparations.js';

/** A corpus within both of these is prepared sooner than a thread starts. */
const [FEW_DOCUMENTS, FEW_BYTES] = [2000, 300_000];

const served = new WeakSet<Workspace>();
const unthreaded = new WeakSet<Workspace>();

/** From now on, preparations do not keep the process alive: a server that is stopped should not wait for them. */
export const detachPreparations = (workspace: Workspace): void => void served.add(workspace);

/** For a caller whose only job is to store them: they are done on its own thread, and fail if they cannot be stored. */
export const prepareInPlace = (workspace: Workspace): void => void unthreaded.add(workspace);

export const isSmall = ({ workspace, run, documents }: RunDocuments): boolean =>
  documents.length <= FEW_DOCUMENTS && workspace.corpora.bytes(run.corpus, documents.length) <= FEW_BYTES;

/** Does one of the slow preparations, on a thread and a connection of its own unless the corpus is small. */
export const prepare = <Name extends Preparation>(opened: RunDocuments, name: Name, detail?: Detail<Name>) =>
  prepareAndStore(opened, name, detail) as Promise<Prepared<Name>>;

/** With `storeAs` it gives nothing, unless the result could not be stored. */
export async function prepareAndStore<Name extends Preparation>(
  opened: RunDocuments,
  name: Name,
  detail?: Detail<Name>,
  storeAs?: DerivedKey,
): Promise<Prepared<Name> | undefined> {
  const { workspace, run, documents } = opened;
  const request: PreparationRequest<Name> = { name, source: { run, length: documents.length }, detail, storeAs };
  if (isSmall(opened)) return carryOut(workspace, request);
  if (unthreaded.has(workspace)) return inPlace(workspace, request);
  const work = () => onThread(workspace, request) as Promise<Prepared<Name> | undefined>;
  return run.streamed ? inTurn(limitsOf(run).threads, work) : work();
}

function inPlace<Name extends Preparation>(workspace: Workspace, request: PreparationRequest<Name>) {
  collectGarbage();
  const result = carryOut(workspace, request);
  if (request.storeAs && result !== undefined) throw new Error('The workspace takes no more.');
  return result;
}

async function onThread(workspace: Workspace, request: PreparationRequest): Promise<unknown> {
  const script = builtFile('server/actions/browse/prepare-worker.js');
  const thread = new Thread<PrepareHandlers>(script, { workerData: workspace.file });
  if (served.has(workspace)) thread.unref();
  try {
    return await thread.request('prepare', request);
  } finally {
    void thread.stop();
  }
}

const underWay = new Set<Promise<unknown>>();

/** Starts some work once fewer than `most` others are under way. */
async function inTurn<Result>(most: number, work: () => Promise<Result>): Promise<Result> {
  while (underWay.size >= most) await Promise.race(underWay);
  const result = work();
  const ended: Promise<unknown> = result.catch(() => {}).finally(() => underWay.delete(ended));
  underWay.add(ended);
  return result;
}
