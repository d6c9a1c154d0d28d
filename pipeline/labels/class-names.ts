import { sum } from '../core/lists.js';
import type { KnownClasses } from '../core/method.js';
import { leavesOf, type Topic } from '../core/topic-tree.js';

/** Names each class's chief leaf after it, if most of the labelled documents there are of that class. */
export function nameAfterClasses(
  topics: Topic[],
  homeOf: (row: number) => number,
  { names, classes }: KnownClasses,
): void {
  const leaves = leavesOf(topics);
  const counts = new Map(leaves.map(({ id }) => [id, new Uint32Array(names.length)]));
  classes.forEach((known, row) => known >= 0 && counts.has(homeOf(row)) && counts.get(homeOf(row))![known]++);
  names.forEach((name, known) => {
    const share = ({ id }: Topic) => counts.get(id)![known];
    const chief = leaves.reduce((best, leaf) => (share(leaf) > share(best) ? leaf : best));
    if (2 * share(chief) > sum(counts.get(chief.id)!)) chief.label = name;
  });
}
