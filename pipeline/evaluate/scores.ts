import type { Scores } from '../core/results.js';
import { leavesOf, partitionOf, type TopicTree } from '../core/topic-tree.js';
import { classified } from './classes.js';
import { nmi } from './nmi.js';

export function scoreTree(tree: TopicTree, classes?: Iterable<string>): Scores {
  const leaves = leavesOf(tree.topics);
  return {
    nmi: classes ? nmiAgainst(partitionOf(tree), classes) : null,
    coherence: leaves.reduce((sum, { coherence }) => sum + coherence, 0) / leaves.length,
  };
}

function nmiAgainst(partition: Int32Array, classes: Iterable<string>): number | null {
  const { truth, found } = classified(partition, classes);
  return nmi(truth, found);
}

/** The classes to score against: blank where the method saw them. */
export function unseenClasses(
  classes: Iterable<string> | undefined,
  seen: Iterable<number> = [],
): Iterable<string> | undefined {
  const known = new Set(seen);
  if (!classes || known.size === 0) return classes;
  return {
    *[Symbol.iterator]() {
      let document = 0;
      for (const name of classes) yield known.has(document++) ? '' : name;
    },
  };
}
