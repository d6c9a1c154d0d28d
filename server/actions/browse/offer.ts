import { resolveThreads } from '../../../pipeline/core/thread-count.js';
import { offerMeaning, type MeaningOffer } from '../../../pipeline/embed/offer.js';
import { hasTexts, textsOf } from '../open-matrix.js';
import type { OpenRun } from '../open-run.js';

/** Null for a run on a matrix that came without texts, and for one that is too large to have a meaning. */
export function offerFor(opened: OpenRun): MeaningOffer | null {
  const { workspace, run, corpus } = opened;
  if (run.streamed || !hasTexts({ findings: corpus.findings, roles: run.roles })) return null;
  return offerMeaning(textsOf(opened), workspace.matrices.languages(run.matrix), resolveThreads(undefined));
}
