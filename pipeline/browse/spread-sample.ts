import { filledWith } from '../core/cells.js';
import { hashOf } from '../core/packed-strings.js';

/** Up to `most` of the places below `length`, rising: one by lot from each of equal blocks. */
export function spreadSample(length: number, most: number, seed = 0): Uint32Array {
  const count = Math.min(length, most);
  const edge = (block: number) => Math.floor((block * length) / count);
  return filledWith(
    new Uint32Array(count),
    (block) => edge(block) + (hashOf(`${seed} ${block}`) % (edge(block + 1) - edge(block))),
  );
}
