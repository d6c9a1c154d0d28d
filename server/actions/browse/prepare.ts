import type { Workspace } from '../../../data/workspace.js';
import { builtFile } from '../../../pipeline/core/built-file.js';
import { Thread } from '../../../pipeline/core/thread.js';
import type { OpenRun } from '../open-run.js';
import type { PrepareHandlers } from './prepare-worker.js';
import { carryOut, type Detail, type PreparationRequest, type Preparation, type Prepared } from './preparations.js';

/** A corpus within both of these is prepared sooner than a thread starts. */
const [FEW_DOCUMENTS, FEW_BYTES] = [2000, 300_000];

const served = new WeakSet<Workspace>();

/** From now on, preparations do not keep the process alive: a server that is stopped should not wait for them. */
export const detachPreparations = (workspace: Workspace): void => void served.add(workspace);

export const isSmall = ({ workspace, run, documents }: OpenRun): boolean =>
  documents.length <= FEW_DOCUMENTS && workspace.corpora.bytes(run.corpus, documents.length) <= FEW_BYTES;

/** Does one of the slow preparations, on a thread and a connection of its own unless the corpus is small. */
export async function prepare<Name extends Preparation>(
  opened: OpenRun,
  name: Name,
  detail?: Detail<Name>,
): Promise<Prepared<Name>> {
  const { workspace, run, documents } = opened;
  const request: PreparationRequest<Name> = { name, source: { run, length: documents.length }, detail };
  if (isSmall(opened)) return carryOut(workspace, request);
  const script = builtFile('server/actions/browse/prepare-worker.js');
  const thread = new Thread<PrepareHandlers>(script, { workerData: workspace.file });
  if (served.has(workspace)) thread.unref();
  try {
    return (await thread.request('prepare', request)) as Prepared<Name>;
  } finally {
    void thread.stop();
  }
}
