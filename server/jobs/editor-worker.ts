import { parentPort, workerData } from 'node:worker_threads';
import { Workspace } from '../../data/workspace.js';
import { serveThread } from '../../pipeline/core/thread.js';
import { warmUpEdits } from '../../pipeline/edit/apply-edit.js';
import { draftOf } from '../actions/edit/drafts.js';
import { editRun, type EditRequest } from '../actions/edit/edit-run.js';
import { findRun } from '../actions/names.js';
import { refusalOf, type Answer } from './messages.js';

const workspace = new Workspace(workerData as string, { create: false });

const handlers = {
  prepare: (run: string) => void warmUpEdits(draftOf(workspace, findRun(workspace, run))),
  edit(request: EditRequest): Answer {
    try {
      return { type: 'result', result: editRun(workspace, request) };
    } catch (error) {
      return refusalOf(error, workspace.file);
    }
  },
  close() {
    workspace.close();
    parentPort!.unref();
  },
};

export type EditorHandlers = typeof handlers;
serveThread(handlers);
