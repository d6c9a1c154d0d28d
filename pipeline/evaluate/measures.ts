import { sum } from '../core/lists.js';
import type { SparseMatrix } from '../core/sparse-matrix.js';
import type { Measures } from '../core/results.js';
import { leavesOf, partitionOf, statusOf, type TopicTree } from '../core/topic-tree.js';
import { accuracy, adjustedRand, purity } from './agreement.js';
import { classified, levelsOf } from './classes.js';
import { npmiCoherence } from './coherence.js';
import { contingency } from './contingency.js';
import { entropy, nmi } from './nmi.js';
import { scoreTree } from './scores.js';

/** NPMI and diversity look at this many of a leaf's terms, as is usual in papers. */
const TOP_TERMS = 10;

/** Every measure of a tree's leaves. A document whose class is blank does not count in those against the classes. */
export function measureTree(
  tree: TopicTree,
  corpus: { counts: SparseMatrix; words: string[] },
  classes?: Iterable<string>,
): Measures {
  const leaves = leavesOf(tree.topics);
  const termOf = new Map(corpus.words.map((word, term) => [word, term]));
  const lists = leaves.map(({ terms }) => terms.slice(0, TOP_TERMS).flatMap((word) => termOf.get(word) ?? []));
  const listed = lists.flat();
  const sizes = leaves.map(({ size }) => size).filter((size) => size > 0);
  return {
    leaves: leaves.length,
    ...againstClasses(partitionOf(tree), classes ?? []),
    coherence: scoreTree(tree).coherence,
    npmi: sum(npmiCoherence(corpus.counts, lists)) / leaves.length,
    diversity: new Set(listed).size / Math.max(1, listed.length),
    balance: leaves.length === 1 ? 1 : Math.min(1, entropy(sizes) / Math.log(leaves.length)),
    outliers: tree.homes.filter((_, document) => statusOf(tree, document) === 'outlier').length / tree.homes.length,
  };
}

function againstClasses(partition: Int32Array, classes: Iterable<string>) {
  const { found, truth, names } = classified(partition, classes);
  if (truth.length === 0) return { nmi: null, nmiByLevel: [], accuracy: null, ari: null, purity: null };
  const { table } = contingency(found, truth);
  const coarsened = levelsOf(names).map((groups) => truth.map((name) => groups[name]));
  return {
    nmi: nmi(truth, found),
    nmiByLevel: coarsened.map((level) => nmi(level, found)),
    accuracy: accuracy(table),
    ari: adjustedRand(table),
    purity: purity(table),
  };
}
