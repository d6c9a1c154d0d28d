import type { MatrixSummary } from '../../../data/matrices.js';
import { codeVersion } from '../../../pipeline/core/code-version.js';
import { collectGarbage } from '../../../pipeline/core/memory-budget.js';
import { streamLimits } from '../../../pipeline/core/stream-limits.js';
import { ThreadExecutor } from '../../../pipeline/fit/distributed/thread-executor.js';
import { freeMemory, type StreamedWork } from '../../../pipeline/fit/streamed/fit-streamed.js';
import { inferAnalysis } from '../../../pipeline/text/infer-analysis.js';
import { TEXT_RULES } from '../../../pipeline/text/rules.js';
import { streamTermMatrix } from '../../../pipeline/text/streamed/stream-term-matrix.js';
import type { ShardedTermMatrix } from '../../../pipeline/text/term-matrix.js';
import { startTextThread } from '../../../pipeline/text/text-thread.js';
import type { ActionContext } from '../context.js';
import type { OpenCorpus } from '../open-corpus.js';
import { textsOf } from '../open-matrix.js';

/** As `OpenMatrix`, with the counts on disk. */
export interface StreamedMatrix {
  stored?: MatrixSummary;
  terms: ShardedTermMatrix;
  /** Stores it, and its corpus, if they are new. Call inside a write. */
  save(): MatrixSummary;
}

/** Does some work with a corpus's matrix under a budget in MB, and clears the temporary files away after. */
export async function withStreamedMatrix<Result>(
  corpus: OpenCorpus,
  { memory, rules = TEXT_RULES }: { memory: number; rules?: number },
  context: ActionContext,
  use: (matrix: StreamedMatrix, work: StreamedWork) => Result | Promise<Result>,
): Promise<Result> {
  const { workspace, progress } = context;
  const limits = streamLimits(memory);
  const own = new ThreadExecutor(Math.min(context.threads, limits.threads));
  const work = { executor: context.executor ?? own, limits, progress };
  const settings = { columns: corpus.roles.text, options: corpus.textOptions, rules, code: codeVersion(), memory };
  const find = (id: number) => workspace.matrices.find(id, corpus.documents.length, settings);
  let terms: Awaited<ReturnType<typeof streamTermMatrix>> | undefined;
  try {
    const stored = corpus.stored && find(corpus.stored.id);
    if (stored) return await use({ stored, terms: workspace.matrices.open(stored.id), save: () => stored }, work);

    progress('counting', 0);
    const made = (terms = await streamTermMatrix(textsOf(corpus), await analysisOf(corpus, rules), work));
    await freeMemory(work.executor);
    const save = () => {
      collectGarbage();
      const { id } = corpus.save();
      return find(id) ?? workspace.matrices.addSharded(id, settings, made);
    };
    return await use({ terms: made, save }, work);
  } finally {
    terms?.counts.close();
    await own.close();
  }
}

/** The languages are found on a thread, so that the detector's memory comes back. */
async function analysisOf(corpus: OpenCorpus, rules: number) {
  const thread = corpus.warmThread ?? startTextThread();
  const findLanguages = (sample: string[]) => thread.request('findLanguages', sample);
  try {
    return await inferAnalysis(textsOf(corpus), corpus.textOptions, { findLanguages }, rules);
  } finally {
    await thread.stop();
  }
}
