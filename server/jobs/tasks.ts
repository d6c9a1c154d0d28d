import type { AddRequest } from '../actions/add/add.js';
import type { ClassifyRequest } from '../actions/classify/answer.js';
import type { CompareRequest } from '../actions/compare/plan.js';
import type { ActionContext } from '../actions/context.js';
import type { FitRequest } from '../actions/fit.js';
import type { PreviewRequest } from '../actions/preview.js';

/** The work that a child process can be given. Each kind takes and gives plain data, and loads only its own code. */
export const TASKS = {
  async fit(request: FitRequest, context: ActionContext) {
    const { run, corpus } = await (await import('../actions/fit.js')).fit(request, context);
    return { run, corpus: corpus.name };
  },
  async add(request: AddRequest, context: ActionContext) {
    const { id, corpus } = await (await import('../actions/add/add.js')).addDocuments(request, context);
    const { runName } = await import('../actions/names.js');
    return { run: runName(id), title: context.workspace.corpora.get(corpus)!.name };
  },
  preview: async (request: PreviewRequest, { threads }: ActionContext) =>
    (await import('../actions/preview.js')).preview(request, threads),
  classify: async (request: ClassifyRequest, context: ActionContext) =>
    (await import('../actions/classify/answer.js')).answerClassify(request, context),
  planComparison: async (request: CompareRequest, context: ActionContext) =>
    (await (await import('../actions/compare/plan.js')).planComparison(request, context)).comparison,
  async compare(name: string, context: ActionContext) {
    const comparison = (await import('../actions/names.js')).findComparison(context.workspace, name);
    const { runComparison } = await import('../actions/compare/run-comparison.js');
    await runComparison(comparison, context);
    return {};
  },
  remove: async (name: string, { workspace }: ActionContext) =>
    (await import('../actions/remove.js')).remove(workspace, name),
  dismiss: async (job: string, { workspace }: ActionContext) =>
    (await import('../actions/remove.js')).dismissJob(workspace, job),
};

export type Kind = keyof typeof TASKS;

/** The kinds that have jobs for other machines. */
export const DISTRIBUTED_KINDS: Kind[] = ['fit', 'planComparison', 'compare'];

export type ResultOf<K extends Kind> = Awaited<ReturnType<(typeof TASKS)[K]>>;

export interface Task<K extends Kind = Kind> {
  kind: K;
  input: Parameters<(typeof TASKS)[K]>[0];
  /** Where the input's relative paths start. */
  folder?: string;
  job?: ActionContext['job'];
}
