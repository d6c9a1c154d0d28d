import { selectRows } from '../matrix/rows.js';
import { rowsAreAlike, withUnitRows } from '../algorithms/kmeans/lengths.js';
import { BALANCED_FORM } from '../algorithms/nmf/read-off.js';
import type { Fit, FitInput } from '../core/method.js';
import type { OptionValues } from '../core/options.js';
import { rankTerms } from '../algorithms/tree/mndcg.js';
import {
  fitPaperTree,
  PAPER_CITATION,
  paperTreeOptions,
  TREE_DEPARTURES,
  type Splitter,
} from '../algorithms/tree/paper-tree.js';
import { balancedSides, rank2Nmf, sidesOf, type StoppingRule } from '../algorithms/tree/rank2-nmf.js';
import { definePublished } from './published.js';

const MAX_ITERATIONS = 5000;

const options = {
  ...paperTreeOptions(3),
  tolerance: {
    type: 'number',
    default: 1e-4,
    min: 0,
    max: 1,
    description: 'End a split when its projected gradient has fallen to this share of its first value.',
  },
} as const;

const shared = {
  citation: PAPER_CITATION,
  departures: `${TREE_DEPARTURES} On reuters-20, the printed score costs about .24 of NMI. Rows are scaled to unit length.`,
  paper: {
    options: { score: 'printed' },
    weighting: 'unit',
    note: 'The authors’ programs do not use the printed score. Add score=programs to follow them.',
  },
  ablation: { trials: 0 },
  nested: true,
  options,
} as const;

export const r2NmfHier = definePublished({
  name: 'r2-nmf-hier',
  summary: 'The published tree of rank-2 NMF splits, with its outlier trials; choose it to reproduce the paper.',
  ...shared,
  needs: [],
  fit: (input, given) => fitTree(input, given, false),
});

export const nmfHier = definePublished({
  name: 'nmf-hier',
  summary: 'The tree of r2-nmf-hier by a general active-set solver; it shows what the closed form for rank 2 saves.',
  ...shared,
  needs: [],
  fit: (input, given) => fitTree(input, given, true),
});

function fitTree(input: FitInput, { tolerance, ...rules }: OptionValues<typeof options>, activeSet: boolean): Fit {
  const matrix = withUnitRows(input.matrix);
  const alike = rowsAreAlike(matrix);
  let balanced = false;
  const chooseSides: typeof sidesOf = (documents, h) => {
    const sides = alike && balancedSides(documents, h);
    balanced ||= Boolean(sides);
    return sides || sidesOf(documents, h);
  };
  const fit = fitPaperTree(
    { ...input, matrix },
    rules,
    byRank2Nmf({ tolerance, activeSet, lastResort: alike }, chooseSides),
  );
  return balanced ? { ...fit, form: BALANCED_FORM } : fit;
}

const byRank2Nmf =
  (own: Pick<StoppingRule, 'tolerance' | 'activeSet' | 'lastResort'>, chooseSides: typeof sidesOf): Splitter =>
  ({ pool, matrix, checkpoint }, documents, seed) => {
    const rule = { ...own, maxIterations: MAX_ITERATIONS, checkpoint };
    const factors = rank2Nmf(pool, selectRows(pool, matrix, documents), seed, rule);
    const sides = factors && chooseSides(documents, factors.h);
    if (!sides) return null;
    const { terms, w, h } = factors;
    const [left, right] = sides.map((documents, side) => ({
      documents,
      terms: rankTerms(terms, (term) => w.pairs[2 * term + side] / w.norms[side]),
      // Undoing the normalised cut makes this the share of a unit document that the topic explains.
      weights: Float32Array.from(documents, (row) => h.pairs[2 * row + side] / (matrix.rowScales?.[row] || 1)),
    }));
    return [left, right];
  };
