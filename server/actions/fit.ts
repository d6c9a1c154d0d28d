import { cure, flag } from '../../pipeline/core/cure.js';
import { InputError } from '../../pipeline/core/errors.js';
import { LabelThread } from '../../pipeline/labels/label-thread.js';
import { checkEnoughDocuments, fitTopics } from '../../pipeline/fit/fit-topics.js';
import { resolveFitConfig, type FitConfig } from '../../pipeline/fit/fit-config.js';
import { documentVectors } from '../../pipeline/vectors/document-vectors.js';
import { hintOf, offerMeaning } from '../../pipeline/embed/offer.js';
import { warningsWithMeaning } from '../../pipeline/embed/warnings.js';
import { takesMeaning } from '../../pipeline/methods/registry.js';
import type { ActionContext } from './context.js';
import { findRun } from './names.js';
import { newRun } from './new-run.js';
import { openCorpus, type CorpusRequest } from './open-corpus.js';
import { columnsOf, hasTexts, openMatrix, textsOf } from './open-matrix.js';
import { checkHasTexts, openMeaning } from './open-meaning.js';
import { openRun } from './open-run.js';
import { recordJob, titleOf, type JobContext } from './record-job.js';
import type { RunReport } from '../schemas/runs.js';
import { reportRun } from './show.js';
import { findSameRun } from './store-run.js';
import { budgetOf, isPastBudget } from './streaming.js';
import { understood } from './understood.js';
import { writeLabelled } from './write-labelled.js';

export type FitRequest = CorpusRequest & {
  config?: Partial<FitConfig>;
  /** Give back an earlier run of the same method, options and seed on the same matrix, if there is one. */
  reuse?: boolean;
  /** An earlier run on the corpus, whose typed names the new one takes over. */
  namesFrom?: string;
  /** The budget of an earlier run, which holds unless the user sets one. */
  memory?: number;
  /** The version of the text rules. By default today's. */
  rules?: number;
};

/** Fits topics, reading the corpus first if it is new. Nothing is stored unless all of it is. */
export async function fit(request: FitRequest, context: ActionContext): Promise<RunReport> {
  const helpers: Helpers = {};
  const config = resolveFitConfig(request.config ?? {});
  const purpose = { kind: 'fit', title: titleOf(request), refit: request.namesFrom, settings: config } as const;
  try {
    return await recordJob(context, purpose, (context) => fitWith(helpers, request, config, context));
  } finally {
    helpers.labels?.stop();
  }
}

interface Helpers {
  /** Helps to count a large new corpus, loads the tagger during the fit, and names the topics. */
  labels?: LabelThread;
}

async function fitWith(
  helpers: Helpers,
  request: FitRequest,
  asked: FitConfig,
  context: JobContext,
): Promise<RunReport> {
  const started = performance.now();
  const { workspace, threads } = context;
  const memory = budgetOf({ ...context, memory: context.memory ?? request.memory }, asked);
  // Carrying names over needs the labels before anything is written.
  const startThread = request.namesFrom ? undefined : () => (helpers.labels = new LabelThread()).lend();
  const corpus = await openCorpus(workspace, request, { ...context, memory, startThread });
  checkHasTexts(corpus, asked.meaning);
  if (asked.themes && !hasTexts(corpus)) {
    throw new InputError(
      'A matrix or a table of numbers has no sentences to give themes.',
      cure`Give the texts, or leave out ${flag('themes')}.`,
    );
  }
  if (isPastBudget(corpus, memory, asked)) {
    corpus.earlyTokens?.drop();
    if (helpers.labels) delete corpus.warmThread;
    helpers.labels?.stop();
    const { fitPastBudget } = await import('./streamed/fit.js');
    return reportRun(workspace, await fitPastBudget(corpus, { request, config: asked, memory, started }, context));
  }
  const matrix = await openMatrix(workspace, corpus, context, request.rules);
  const [{ terms }, texts] = [matrix, textsOf(corpus)];
  if (!terms.counts.numeric && !asked.meaning) helpers.labels?.prepare(terms);
  // Before the encoding, which may take minutes.
  if (asked.meaning) checkEnoughDocuments(texts.length, texts.length, asked.k);
  const found =
    asked.meaning && (await openMeaning(asked.meaning, { matrix: matrix.stored?.id, terms, texts }, context));
  const config = found ? { ...asked, meaning: found.choice } : asked;
  const meaning = found?.meaning;

  let run = request.reuse && matrix.stored && findSameRun(workspace, matrix.stored, { config, roles: corpus.roles });
  if (!run) {
    const encodePhrases = found && (await import('../../pipeline/embed/new-texts.js')).phraseEncoder(found, context);
    const source = {
      texts,
      columns: columnsOf(corpus),
      labeller: terms.counts.numeric ? undefined : helpers.labels?.labeller,
      meaning,
      encodePhrases,
    };
    const fitted = await fitTopics(terms, source, config, context);
    const carried = request.namesFrom
      ? (await import('./edit/carry-over.js')).carryOver(
          openRun(workspace, findRun(workspace, request.namesFrom)).whole,
          fitted.tree,
          { vectors: documentVectors(terms.counts, { meaning }), terms, texts, seed: config.seed },
        )
      : undefined;
    const text = found ? warningsWithMeaning(terms, found) : terms;
    const { leaves, store } = newRun(corpus, { config, fitted, text, carried, started }, context);
    context.progress('saving', 0);
    run = await writeLabelled(workspace, helpers.labels, leaves, (awaitLabels) => {
      const { id } = matrix.save();
      found?.save(id);
      awaitLabels();
      return store(id);
    });
  }
  context.inform(understood(corpus, matrix.terms));
  if (!found && !request.namesFrom && takesMeaning(config.method) && hasTexts(corpus)) {
    const hint = hintOf(offerMeaning(texts, terms.languages, threads));
    if (hint) context.inform(hint);
  }
  return reportRun(workspace, run);
}
