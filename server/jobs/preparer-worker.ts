import { workerData } from 'node:worker_threads';
import { LOCK_PATIENCE_MS } from '../../data/connect.js';
import { Workspace } from '../../data/workspace.js';
import { makeReady } from '../actions/browse/make-ready.js';
import { prepareInPlace } from '../actions/browse/prepare.js';
import { openRun } from '../actions/open-run.js';

const { file, run: id } = workerData as { file: string; run: number };
const workspace = new Workspace(file, { create: false });
try {
  prepareInPlace(workspace);
  workspace.derived.patienceMs = LOCK_PATIENCE_MS;
  const run = workspace.runs.get(id);
  if (run) await makeReady(openRun(workspace, run));
} finally {
  workspace.close();
}
