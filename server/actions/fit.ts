import type { Run } from '../../data/runs.js';
import { scoreTree } from '../../pipeline/evaluate/scores.js';
import { fitTopics, resolveRecipe, type Recipe } from '../../pipeline/fit-topics.js';
import { tfIdf } from '../../pipeline/text/tf-idf.js';
import { leavesOf } from '../../pipeline/tree/topic-tree.js';
import type { ActionContext } from './context.js';
import { findRun } from './names.js';
import { openCorpus, type CorpusRequest } from './open-corpus.js';
import { openMatrix, textsOf } from './open-matrix.js';
import { openRun } from './open-run.js';
import type { RunReport } from '../schemas/runs.js';
import { classesOf, reportRun } from './show.js';
import { skipWarnings, understood, warningsOf } from './understood.js';

export type FitRequest = CorpusRequest & {
  recipe?: Partial<Recipe>;
  /** Give back an earlier run of the same recipe on the same matrix, if there is one. */
  reuse?: boolean;
  /** An earlier run on the corpus, whose typed names the new one takes over. */
  namesFrom?: string;
};

/** Fits topics, reading the corpus first if it is new. Nothing is stored unless all of it is. */
export async function fit(request: FitRequest, context: ActionContext): Promise<RunReport> {
  const started = performance.now();
  const { workspace, threads } = context;
  const recipe = resolveRecipe(request.recipe ?? {});
  const corpus = await openCorpus(workspace, request, context.progress);
  const matrix = await openMatrix(workspace, corpus, context);
  const { columns, roles } = corpus;

  const isSame = (run: Run) =>
    run.matrix === matrix.stored?.id && JSON.stringify([run.recipe, run.roles]) === JSON.stringify([recipe, roles]);
  let run = request.reuse && corpus.stored ? workspace.runs.of(corpus.stored.id).find(isSame) : undefined;
  if (!run) {
    const { tree, stopped, seconds, ...fitted } = await fitTopics(matrix.terms, textsOf(corpus), recipe, context);
    const scores = scoreTree(tree, classesOf(corpus));
    const carried = request.namesFrom
      ? (await import('./edit/carry-over.js')).carryOver(
          openRun(workspace, findRun(workspace, request.namesFrom)).whole,
          tree,
          { matrix: tfIdf(matrix.terms.counts), terms: matrix.terms, texts: textsOf(corpus), seed: recipe.seed },
        )
      : undefined;
    const warnings = [
      ...warningsOf(corpus, matrix.terms),
      ...skipWarnings(corpus),
      ...fitted.warnings,
      ...(carried?.warnings ?? []),
    ];
    const details = {
      recipe,
      columns,
      roles,
      threads,
      leaves: leavesOf(tree.topics).length,
      scores,
      stopped,
      warnings,
    };
    context.progress('saving', 0);
    run = workspace.write(() => {
      const { id } = matrix.save();
      const total = (performance.now() - started) / 1000;
      const added = workspace.runs.add(id, { ...details, seconds: { fit: seconds, total } }, tree);
      if (carried?.edit) workspace.edits.add(added, carried.edit.summary, tree, carried.edit.tree);
      return workspace.runs.get(added.id)!;
    });
  }
  context.inform(understood(corpus, matrix.terms));
  return reportRun(workspace, run);
}
