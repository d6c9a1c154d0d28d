/** A 32-bit hash in which every bit of the input affects every bit of the output (MurmurHash3's finaliser). */
function mix(value: number): number {
  value = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  value = Math.imul(value ^ (value >>> 13), 0xc2b2ae35);
  return (value ^ (value >>> 16)) >>> 0;
}

const GOLDEN_RATIO = 0x9e3779b9;

/** The seed for one branch of the work, so that no branch depends on how many numbers another drew. */
export const deriveSeed = (seed: number, branch: number): number =>
  mix(mix(seed + GOLDEN_RATIO) + Math.imul(branch + 1, GOLDEN_RATIO));

/** Uniform numbers above 0 and below 1. */
export function seededRandom(seed: number): () => number {
  let state = mix(seed) | 0;
  return () => (mix((state = (state + GOLDEN_RATIO) | 0)) + 0.5) / 2 ** 32;
}

/** `count` of the items, each as likely as any other, in their order. */
export function sample(items: Uint32Array, count: number, random: () => number): Uint32Array {
  if (count >= items.length) return items;
  const chosen = new Uint32Array(count);
  for (let place = 0, taken = 0; taken < count; place++) {
    if (random() * (items.length - place) < count - taken) chosen[taken++] = items[place];
  }
  return chosen;
}
