import { NOWHERE } from '../core/topic-tree.js';
import { seededRandom } from '../matrix/random.js';
import { positionsWhere } from './vector-source.js';

/** A small topic gives this many documents, or all that it has. Among very many topics it gives fewer. */
const FROM_EACH = { usual: 200, least: 10 };

/** How many documents have each topic as their home, by its id. */
export function countHomes(homes: Int32Array): Uint32Array {
  let highest = 0;
  for (let document = 0; document < homes.length; document++) if (homes[document] > highest) highest = homes[document];
  const counts = new Uint32Array(highest + 1);
  for (let document = 0; document < homes.length; document++)
    if (homes[document] !== NOWHERE) counts[homes[document]]++;
  return counts;
}

/** About `size` documents, in order: the same share of each topic, but enough of a small one to tell what it is about. */
export function sampleTopics(homes: Int32Array, size: number, seed: number): Uint32Array {
  const left = countHomes(homes);
  const placed = left.reduce((sum, count) => sum + count, 0);
  const topics = left.reduce((sum, count) => sum + Math.sign(count), 0);
  const fewest = Math.max(FROM_EACH.least, Math.min(FROM_EACH.usual, Math.floor(size / topics / 2)));
  const wanted = left.map((count) => Math.min(count, Math.max(fewest, Math.round((count * size) / placed))));
  const random = seededRandom(seed);
  return positionsWhere(homes.length, (document) => {
    const home = homes[document];
    return home !== NOWHERE && random() * left[home]-- < wanted[home] && wanted[home]--;
  });
}
