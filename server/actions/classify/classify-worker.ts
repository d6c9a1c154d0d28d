import { explained, WorkspaceError } from '../../../data/errors.js';
import { Workspace } from '../../../data/workspace.js';
import { Classifier } from '../../../pipeline/classify/classifier.js';
import type { Model } from '../../../pipeline/classify/model.js';
import { InputError } from '../../../pipeline/core/errors.js';
import { serveThread, type RequestContext } from '../../../pipeline/core/thread.js';
import { openRun } from '../open-run.js';
import { batchClassifier, type ClassifyBatch, type Table } from './batches.js';
import type { RunChoice } from './model-source.js';
import { modelOf } from './run-model.js';
import type { PackedRows } from './spool.js';

let made: Model;
let classifyBatch: ClassifyBatch;

const handlers = {
  makeModel({ file, run, cut }: RunChoice & { file: string }) {
    const workspace = new Workspace(file, { create: false });
    try {
      return (made = modelOf(openRun(workspace, run, cut)));
    } catch (thrown) {
      const error = explained(thrown, file);
      // Only this kind of error keeps its class on the way to the other thread.
      throw error instanceof WorkspaceError ? new InputError(error.message) : error;
    } finally {
      workspace.close();
    }
  },
  /** Comes before `classify`. A thread that made the model need not be sent it. */
  start({ model = made, ...table }: Table & { model?: Model }) {
    const classifier = new Classifier(model);
    classifyBatch = batchClassifier(model, table, (texts) => classifier.byWords(texts));
  },
  async classify(rows: PackedRows, { transfer }: RequestContext) {
    const result = await classifyBatch(rows);
    if (result.csv) transfer([result.csv.buffer]);
    return result;
  },
};

export type ClassifyHandlers = typeof handlers;
serveThread(handlers);
