import { resolveThreads } from '../../../pipeline/core/thread-count.js';
import { offerMeaning, type MeaningOffer } from '../../../pipeline/embed/offer.js';
import { textsOf } from '../open-matrix.js';
import type { OpenRun } from '../open-run.js';

/** Null for a run on a matrix that came without texts. */
export function offerFor(opened: OpenRun): MeaningOffer | null {
  const { workspace, run, corpus } = opened;
  if (corpus.findings.inputFormat === 'mtx') return null;
  return offerMeaning(textsOf(opened), workspace.matrices.languages(run.matrix), resolveThreads(undefined));
}
