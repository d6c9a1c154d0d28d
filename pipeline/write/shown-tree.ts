import type { TreeModel, Item } from '../layout/tree-model.js';
import { withCommas } from '../core/wording.js';

/** A tree, or one topic of it, as the page presents it. */
export interface ShownTree extends Pick<TreeModel, 'root' | 'fitted' | 'find'> {
  title: string;
  /** Says which documents are counted. */
  caption: string;
  /** Present while there is a filter: how many of each item's documents match it, by the item's id. */
  matches?: Map<string, number>;
}

/** "20", or with a filter "3 of 20". */
export const countOf = ({ matches }: ShownTree, { id, size }: Item): string =>
  matches ? `${withCommas(matches.get(id) ?? 0)} of ${withCommas(size)}` : withCommas(size);

export const oneLine = (text: string): string => text.replace(/[\s\p{Cc}]+/gu, ' ').trim();
