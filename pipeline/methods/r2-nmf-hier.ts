import { selectRows } from '../matrix/rows.js';
import { rankTerms } from '../algorithms/tree/mndcg.js';
import { fitPaperTree, PAPER_CITATION, paperTreeOptions, type Splitter } from '../algorithms/tree/paper-tree.js';
import { rank2Nmf, sidesOf } from '../algorithms/tree/rank2-nmf.js';
import { defineMethod } from '../core/method.js';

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

export const r2NmfHier = defineMethod({
  name: 'r2-nmf-hier',
  summary: 'The published tree of rank-2 NMF splits, with its outlier trials; choose it to reproduce the paper.',
  citation: PAPER_CITATION,
  needs: [],
  nested: true,
  options,
  fit: (input, { tolerance, ...rules }) => fitPaperTree(input, rules, byRank2Nmf(tolerance, false)),
});

export const nmfHier = defineMethod({
  name: 'nmf-hier',
  summary: 'The tree of r2-nmf-hier by a general active-set solver; it shows what the closed form for rank 2 saves.',
  citation: PAPER_CITATION,
  needs: [],
  nested: true,
  options,
  fit: (input, { tolerance, ...rules }) => fitPaperTree(input, rules, byRank2Nmf(tolerance, true)),
});

const byRank2Nmf =
  (tolerance: number, activeSet: boolean): Splitter =>
  ({ pool, matrix, checkpoint }, documents, seed) => {
    const rule = { tolerance, settledShare: 0, maxIterations: MAX_ITERATIONS, checkpoint, activeSet };
    const factors = rank2Nmf(pool, selectRows(pool, matrix, documents), seed, rule);
    const sides = factors && sidesOf(documents, factors.h);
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
