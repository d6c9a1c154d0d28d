import { Worker } from 'node:worker_threads';
import type { Workspace } from '../../../data/workspace.js';
import { builtFile } from '../../../pipeline/built-file.js';
import type { OpenRun } from '../open-run.js';
import { carryOut, type Detail, type Order, type Preparation, type Prepared } from './preparations.js';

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
  const order: Order<Name> = { name, source: { run, length: documents.length }, detail };
  if (isSmall(opened)) return carryOut(workspace, order);
  return new Promise((resolve, reject) => {
    const script = builtFile('server/actions/browse/prepare-worker.js');
    const worker = new Worker(script, { workerData: { file: workspace.file, order }, execArgv: [] });
    worker.once('message', resolve).once('error', reject);
    if (served.has(workspace)) worker.unref();
  });
}
