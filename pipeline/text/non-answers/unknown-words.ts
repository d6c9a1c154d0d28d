// Nearly every text shows by its first or second word that it is an answer. This sees that without making a string.

const HASHES = 1 << 16;
const [SPACE, SMALL_A, SMALL_Z, CASE_BIT] = [32, 97, 122, 32];

const extended = (hash: number, code: number) => (hash * 31 + code) & (HASHES - 1);

/** Marks the hash of each word. */
export function hashesOf(words: Iterable<string>): Uint8Array {
  const hashes = new Uint8Array(HASHES);
  for (const word of words) {
    let hash = 0;
    for (let at = 0; at < word.length; at++) hash = extended(hash, word.charCodeAt(at));
    hashes[hash] = 1;
  }
  return hashes;
}

/** Looks only at runs of ASCII letters between spaces. It may say no in vain, but never yes. */
export function hasUnknownWord(text: string, hashes: Uint8Array): boolean {
  for (let at = 0, start = 0, hash = 0, isPlain = true; at <= text.length; at++) {
    const code = at < text.length ? text.charCodeAt(at) : SPACE;
    const lower = code | CASE_BIT;
    if (lower >= SMALL_A && lower <= SMALL_Z) hash = extended(hash, lower);
    else if (code !== SPACE) isPlain = false;
    else if (isPlain && at > start && hashes[hash] === 0) return true;
    else {
      start = at + 1;
      hash = 0;
      isPlain = true;
    }
  }
  return false;
}
