import { resolveThreads } from '../../../pipeline/core/thread-count.js';
import { offerMeaning, type MeaningOffer } from '../../../pipeline/embed/offer.js';
import { textsOf } from '../open-matrix.js';
import type { OpenRun } from '../open-run.js';

/** Null for a run with meaning, or on a matrix that came without texts. */
export function offerFor(opened: OpenRun): MeaningOffer | null {
  const { workspace, run, corpus } = opened;
  if (run.config.meaning || corpus.findings.inputFormat === 'mtx') return null;
  return offerMeaning(textsOf(opened), workspace.matrices.languages(run.matrix), resolveThreads(undefined));
}
