import { highestFirst } from '../../../pipeline/browse/order.js';
import type { OwnDocuments } from '../../schemas/browse.js';
import type { OpenRun } from '../open-run.js';
import { summarise } from '../../query/documents.js';
import { positionsIn, findTopic } from './scope.js';
import { browsable } from './stored.js';

const NOISIEST = 3;

/** The documents of a topic that its method singles out. An exemplar may lie in another topic. */
export async function showOwnDocuments(opened: OpenRun, name: string): Promise<OwnDocuments> {
  const { id } = findTopic(opened.whole, name);
  const { exemplars = {}, noise } = opened.workspace.runs.own(opened.run.id);
  const within = noise ? await positionsIn(opened, { topic: name }) : new Uint32Array();
  const ranked = highestFirst(Float32Array.from(within, (position) => noise!.values[position]));
  const noisiest = Array.from(ranked.subarray(0, NOISIEST), (place) => within[place]);
  return {
    exemplars: summarise(browsable(opened), exemplars[id] ?? []),
    noisiest: summarise(browsable(opened), noisiest),
  };
}
