import type { Run } from '../../../data/runs.js';
import type { FitConfig } from '../../../pipeline/fit/fit-config.js';
import { fitStreamed } from '../../../pipeline/fit/streamed/fit-streamed.js';
import type { Columns } from '../../../pipeline/read/roles.js';
import { carryOverStreamed } from '../edit/carry-over.js';
import type { FitRequest } from '../fit.js';
import { findRun } from '../names.js';
import { newRun } from '../new-run.js';
import type { OpenCorpus } from '../open-corpus.js';
import { textsOf } from '../open-matrix.js';
import { openRun } from '../open-run.js';
import type { JobContext } from '../record-job.js';
import { findSameRun } from '../store-run.js';
import { understood } from '../understood.js';
import { withStreamedMatrix } from './open-matrix.js';

interface Task {
  request: FitRequest;
  config: FitConfig;
  /** The budget, in MB. */
  memory: number;
  /** By `performance.now`. */
  started: number;
}

/** Fits and stores a run on a corpus that is past the memory budget. */
export function fitPastBudget(corpus: OpenCorpus, task: Task, context: JobContext): Promise<Run> {
  const { request, config, memory, started } = task;
  const { workspace } = context;
  return withStreamedMatrix(corpus, { memory, rules: request.rules }, context, async (matrix, work) => {
    const { terms, stored } = matrix;
    let run = request.reuse && stored && findSameRun(workspace, stored, { config, roles: corpus.roles });
    if (!run) {
      const source = { texts: textsOf(corpus), columnsOf: (positions: Uint32Array) => columnsAt(corpus, positions) };
      const fitted = await fitStreamed(terms, source, config, work);
      const streamed = { memory, sample: fitted.sample };
      const earlier = request.namesFrom && openRun(workspace, findRun(workspace, request.namesFrom)).whole;
      const carried = earlier
        ? carryOverStreamed(earlier, fitted.tree, { terms, texts: source.texts, seed: config.seed, streamed })
        : undefined;
      const { store } = newRun(corpus, { config, fitted, text: terms, carried, started, streamed }, context);
      context.progress('saving', 0);
      run = workspace.write(() => store(matrix.save().id));
    }
    context.inform(understood(corpus, terms));
    return run;
  });
}

const columnsAt = ({ columns, roles, documents }: OpenCorpus, positions: Uint32Array): Columns => ({
  names: columns,
  roles,
  read(name) {
    const at = columns.indexOf(name);
    return Array.from(positions, (position) => documents.at(position)![at] ?? '');
  },
});
