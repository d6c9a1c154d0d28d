import type { Warned } from '../core/cure.js';
import { warningsOfFit } from './arrange.js';
import { describeFit } from './describe-fit.js';
import { labelByMeaning, type Labeller } from '../labels/labels.js';
import type { PhraseEncoder } from '../labels/rank-by-meaning.js';
import type { OwnResults } from './own-results.js';
import { InputError } from '../core/errors.js';
import type { Meaning } from '../core/meaning.js';
import { sideInputsFor, type SideInputs } from './side-inputs.js';
import type { WorkContext } from '../core/progress.js';
import type { FitConfig } from './fit-config.js';
import { prepareCorpus, type PreparedCorpus } from './prepare-corpus.js';
import { runMethod, type TimedFit } from './run-method.js';
import type { Columns } from '../read/roles.js';
import type { TermMatrix, Texts } from '../text/term-matrix.js';
import type { TopicTree } from '../core/topic-tree.js';
import { counted } from '../core/wording.js';

export interface FittedTopics extends Warned {
  tree: TopicTree;
  own: OwnResults;
  /** Why a hierarchy has the size it has. */
  stopped: string | null;
  seconds: number;
}

interface FitSource {
  texts: Pick<Texts, 'at'>;
  columns: Columns;
  labeller?: Labeller;
  meaning?: Meaning;
  /** With it and `meaning`, names are ranked by their vectors, and `labeller` is not used. */
  encodePhrases?: PhraseEncoder;
}

export async function fitTopics(
  terms: TermMatrix,
  { texts, columns, labeller, meaning, encodePhrases }: FitSource,
  config: FitConfig,
  { threads, progress, executor }: WorkContext,
): Promise<FittedTopics> {
  const prepared = prepareCorpus(terms.counts, meaning);
  checkEnoughDocuments(prepared.kept.length, terms.counts.documents, config.k);
  const sideInputs = await sideInputsFor(config, prepared, terms, columns, threads);
  const run = executor
    ? (await import('./distributed/fit-distributed.js')).fitDistributed.bind(null, executor)
    : runMethod;
  const fit = await run({ ...prepared.methodInput, ...sideInputs }, config, {
    threads,
    progress: (share) => progress('fitting', share),
  });
  progress('describing', 0);
  if (!meaning || !encodePhrases) return describeTopics(fit, prepared, { terms, texts, labeller }, sideInputs);
  let labelled: Promise<void> | undefined;
  const byMeaning: Labeller = (source, use) =>
    void (labelled = labelByMeaning(source, meaning, encodePhrases).then(use));
  const fitted = describeTopics(fit, prepared, { terms, texts, labeller: byMeaning }, sideInputs);
  await labelled;
  return fitted;
}

export function describeTopics(
  { fit, seconds }: TimedFit,
  { kept, vectors }: PreparedCorpus,
  source: { terms: TermMatrix; texts: Pick<Texts, 'at'>; labeller?: Labeller },
  { labels }: SideInputs,
): FittedTopics {
  const { tree, own } = describeFit(fit, kept, vectors, source, labels);
  const warnings = warningsOfFit(fit, tree.topics);
  return { tree, own, stopped: fit.stopped ?? null, warnings, seconds };
}

export function checkEnoughDocuments(usable: number, all: number, k: number | null): void {
  const has = `the corpus has ${counted(usable, 'document')}${usable < all ? ' with usable terms' : ''}`;
  if (usable < 2) throw new InputError(`Topics need at least 2 documents, and ${has}. Give more documents.`);
  if (k !== null && k > usable) throw new InputError(`k is ${k}, but ${has}. Choose a k from 2 to ${usable}.`);
}
