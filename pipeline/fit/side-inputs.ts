import type { FitConfig } from './fit-config.js';
import type { PreparedCorpus } from './prepare-corpus.js';
import type { FitInput } from '../core/method.js';
import type { SparseMatrix, Weighting } from '../core/sparse-matrix.js';
import { tree } from '../methods/tree.js';
import { allWordsOf } from './all-words.js';
import { findMethod } from '../methods/registry.js';
import type { Columns } from '../read/roles.js';
import type { TermMatrix } from '../text/term-matrix.js';
import { seenClasses } from '../methods/known-classes.js';
import { documentOrder } from '../methods/document-order.js';
import { viewsOf } from './views.js';
import { checkSigns, weightingOf } from './weighting.js';

/** What a method is told beside the terms. */
export type SideInputs = Pick<FitInput, 'labels' | 'order' | 'views'> & {
  /** For the default tree on short texts: their function words and word pairs. See `allWordsOf`. */
  allWords?: SparseMatrix;
  /** Present if the method gets the counts under this, in place of the usual matrix. */
  weighting?: Weighting;
};

/** A comparison fits one prepared corpus many times. */
const knownWords = new WeakMap<PreparedCorpus['kept'], Promise<SparseMatrix | undefined>>();

/** Only what the method declares that it needs, so that classes cannot leak to any other. */
export async function sideInputsFor(
  { method: name, seed, options }: FitConfig,
  { kept }: Pick<PreparedCorpus, 'kept'>,
  terms: TermMatrix,
  columns: Columns,
  threads: number,
): Promise<SideInputs> {
  const { needs } = findMethod(name);
  checkSigns(name, terms);
  const weighting = weightingOf({ method: name, options }, terms);
  const wantsWords = name === tree.name && options.refine && options.allWords && !terms.counts.numeric;
  if (wantsWords && !knownWords.has(kept)) knownWords.set(kept, allWordsOf(columns, kept, terms));
  return {
    labels: needs.includes('labels')
      ? seenClasses(name, columns, kept, Number(options.labelled ?? 1), seed)
      : undefined,
    order: needs.includes('order') ? documentOrder(name, columns, kept, String(options.order ?? '')) : undefined,
    views: needs.includes('views') ? await viewsOf(columns, kept, terms, threads) : undefined,
    ...(weighting && { weighting }),
    ...(wantsWords && { allWords: await knownWords.get(kept) }),
  };
}
