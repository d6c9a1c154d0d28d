import { NOWHERE, topicName } from '../../../pipeline/core/topic-tree.js';
import { sixDigits } from '../../../pipeline/core/wording.js';
import { mixesOf } from '../browse/mixes.js';
import type { OpenRun } from '../open-run.js';

/** Gives a document's shares of the leaves, largest first, without those that are 0. An empty document has none. */
export async function softAssigner(opened: OpenRun) {
  const mixOf = await mixesOf(opened);
  const { homes } = opened.tree;
  return (position: number) =>
    (homes[position] === NOWHERE ? [] : mixOf(position)).map(({ leaf, share }) => ({
      topic: topicName(leaf),
      share: sixDigits(share),
    }));
}
