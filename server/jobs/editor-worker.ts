import { parentPort, workerData } from 'node:worker_threads';
import { Workspace } from '../../data/workspace.js';
import { warmUpEdits } from '../../pipeline/edit/apply-edit.js';
import { draftOf } from '../actions/edit/drafts.js';
import { editRun } from '../actions/edit/edit-run.js';
import { findRun } from '../actions/names.js';
import type { EditorOrder } from './editor.js';
import { refusalOf, type Answer } from './messages.js';

const port = parentPort!;
const workspace = new Workspace(workerData as string, { create: false });

port.on('message', (order: EditorOrder) => {
  if (order === 'close') {
    workspace.close();
    return port.close();
  }
  try {
    if ('prepare' in order) warmUpEdits(draftOf(workspace, findRun(workspace, order.prepare)));
    else port.postMessage({ type: 'result', result: editRun(workspace, order.edit) } satisfies Answer);
  } catch (error) {
    // What cannot be prepared is reported by the edit that needs it.
    if ('edit' in order) port.postMessage(refusalOf(error, workspace.file));
  }
});
