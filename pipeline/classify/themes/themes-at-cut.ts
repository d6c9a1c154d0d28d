import { statusOf, type Branching, type TopicTree } from '../../core/topic-tree.js';

/** A document's themes, as ids of leaves: its own first, if it has one, and then its clauses'. */
export type ThemesOf = (document: number) => number[];

/** Clauses are matched with the leaves of the `whole` tree, and a cut only joins those, so that cuts agree. */
export function themesAtCut(
  tree: TopicTree,
  whole: Branching[],
  clauseLeavesOf: (document: number) => Iterable<number>,
): ThemesOf {
  const kept = new Set(tree.topics.map(({ id }) => id));
  const standsFor = new Map<number | null, number>();
  for (const { id, parent } of whole) standsFor.set(id, kept.has(id) ? id : standsFor.get(parent)!);
  return (document) => {
    const themes = statusOf(tree, document) === 'assigned' ? [tree.homes[document]] : [];
    for (const leaf of clauseLeavesOf(document)) {
      const theme = standsFor.get(leaf)!;
      if (!themes.includes(theme)) themes.push(theme);
    }
    return themes;
  };
}
