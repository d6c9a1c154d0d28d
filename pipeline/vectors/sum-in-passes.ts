import { byTerm, type LeafSums, type LeafTerms } from './leaf-model.js';
import { sumsOfLeaves } from './leaf-passes.js';
import { positionsWhere, type VectorSource } from './vector-source.js';

/** As `sumLeaves`, in passes. So that a model has a bounded size, a leaf keeps only its `mostTerms` heaviest terms. */
export function sumLeavesInPasses(
  source: VectorSource,
  leafOf: (document: number) => number,
  leaves: number,
  mostTerms: number,
): LeafSums {
  const byLeaf: LeafTerms[] = [];
  for (const batch of sumsOfLeaves(source, [...Array(leaves).keys()], leafOf)) {
    for (const { terms: sums } of batch.values()) {
      const lightest = sums.length > mostTerms ? sums.toSorted()[sums.length - mostTerms] : 0;
      let equals = mostTerms - sums.reduce((count, sum) => count + Number(sum > lightest), 0);
      const isKept = (term: number) =>
        sums[term] > lightest || (lightest > 0 && sums[term] === lightest && equals-- > 0);
      const terms = positionsWhere(sums.length, isKept);
      byLeaf.push({ terms, sums: new Float32Array(terms.length).map((_, at) => sums[terms[at]]) });
    }
  }
  return byTerm(byLeaf, source.terms);
}
