import type { Skipped } from '../../pipeline/read/files.js';
import type { OpenQuestion } from '../../pipeline/read/open-questions.js';
import type { Findings } from '../../pipeline/read/options.js';
import type { Roles, Wordings } from '../../pipeline/read/roles.js';
import type { CorpusReport } from '../schemas/runs.js';
import type { ActionContext } from './context.js';
import { nameFromPath } from './names.js';
import { openCorpus, type CorpusRequest, type OpenCorpus } from './open-corpus.js';
import { openMatrix, type OpenMatrix } from './open-matrix.js';
import { recordJob, titleOf, type JobContext } from './record-job.js';
import { reportCorpus } from './show.js';
import type { StreamedMatrix } from './streamed/open-matrix.js';
import { budgetOf, isPastBudget } from './streaming.js';
import { understood, warningsOf } from './understood.js';

export interface IngestReport {
  corpus: CorpusReport;
  columns: string[];
  roles: Roles;
  wordings: Wordings;
  questions: OpenQuestion[];
  findings: Findings;
  /** The most used first. */
  languages: { code: string; documents: number }[];
  /** The same input was already in the workspace. */
  reused: boolean;
  skipped: Skipped[];
  warnings: string[];
}

/** Reads files into a corpus with its matrix. Nothing is stored unless all of it is. */
export function ingest(request: CorpusRequest, context: ActionContext): Promise<IngestReport> {
  // Files appended to one corpus differ only in their paths.
  const settings = 'paths' in request && request.append ? request.paths.map(nameFromPath) : undefined;
  const purpose = { kind: 'ingest', title: titleOf(request), settings } as const;
  return recordJob(context, purpose, (context) => readAndStore(request, context));
}

async function readAndStore(request: CorpusRequest, context: JobContext): Promise<IngestReport> {
  const { workspace } = context;
  const memory = budgetOf(context);
  const corpus = await openCorpus(workspace, request, { ...context, memory });
  if (!isPastBudget(corpus, memory)) return storeMatrix(corpus, await openMatrix(workspace, corpus, context), context);
  const { withStreamedMatrix } = await import('./streamed/open-matrix.js');
  return withStreamedMatrix(corpus, { memory }, context, (matrix) => storeMatrix(corpus, matrix, context));
}

function storeMatrix(corpus: OpenCorpus, matrix: OpenMatrix | StreamedMatrix, context: JobContext): IngestReport {
  const { workspace } = context;
  context.progress('saving', 0);
  const store = () => {
    context.finishJob();
    return matrix.save();
  };
  const saved = matrix.stored ?? workspace.write(store);
  context.inform(understood(corpus, matrix.terms));
  const { columns, roles, wordings = {}, questions = [], findings, skipped } = corpus;
  return {
    corpus: reportCorpus(workspace, saved),
    columns,
    roles,
    wordings,
    questions,
    findings,
    languages: matrix.terms.languages,
    reused: !!corpus.stored,
    skipped,
    warnings: warningsOf(corpus, matrix.terms),
  };
}
