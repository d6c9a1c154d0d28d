import { splitWords } from './words.js';

const LONGEST_CACHED_RUN = 32;

/** The lower-case code of each ASCII letter, digit and apostrophe; 0 for whatever parts words. */
const LOWER = Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  return /[a-z0-9']/i.test(character) ? character.toLowerCase().charCodeAt(0) : 0;
});
const lowerAt = (text: string, at: number): number => {
  const code = text.charCodeAt(at);
  return code < 128 ? LOWER[code] : code;
};

function doubled(array: Int32Array): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(array.length * 2);
  larger.set(array);
  return larger;
}

/**
 * Turns text into numbered words, with the result of `splitWords` at many times its speed. It cuts at ASCII
 * spaces and punctuation, and looks each run up by its character codes, so that a run it has seen before costs no
 * string and no regular expression.
 */
export class WordScanner {
  readonly words: string[] = [];
  readonly #numbers = new Map<string, number>();
  /** Random, so that no input can be made to collide. Results never depend on it. */
  readonly #salt = (Math.random() * 2 ** 31) | 0;
  /** Open addressing: pairs of a hash and the place of its entry in `#entries`. */
  #slots = new Int32Array(2 << 12);
  #runs = 0;
  /** Per run: its length, its character codes, the number of its words, and those words. */
  #entries = new Int32Array(1 << 14);
  #used = 1;
  #found = new Int32Array(1 << 12);

  /** The numbers of a text's words, valid until the next scan. */
  scan(text: string): Int32Array {
    let count = 0;
    for (let at = 0; at < text.length; at++) {
      let code = lowerAt(text, at);
      if (code === 0) continue;
      const from = at;
      let hash = this.#salt;
      do {
        hash = Math.imul(hash ^ code, 0x01000193);
        if (++at === text.length) break;
        code = lowerAt(text, at);
      } while (code !== 0);

      if (at - from > LONGEST_CACHED_RUN) {
        for (const word of splitWords(text.slice(from, at))) this.#put(count++, this.#number(word));
        continue;
      }
      const list = this.#find(text, from, at, hash ^ (hash >>> 15)) + 1 + at - from;
      for (let word = 1; word <= this.#entries[list]; word++) this.#put(count++, this.#entries[list + word]);
    }
    return this.#found.subarray(0, count);
  }

  #put(place: number, word: number): void {
    if (place === this.#found.length) this.#found = doubled(this.#found);
    this.#found[place] = word;
  }

  #find(text: string, from: number, to: number, hash: number): number {
    const slots = this.#slots;
    const entries = this.#entries;
    const mask = slots.length - 2;
    for (let slot = (hash << 1) & mask; ; slot = (slot + 2) & mask) {
      const entry = slots[slot + 1];
      if (entry === 0) return this.#add(text, from, to, hash, slot);
      if (slots[slot] !== hash || entries[entry] !== to - from) continue;
      let at = from;
      while (at < to && entries[entry + 1 + at - from] === lowerAt(text, at)) at++;
      if (at === to) return entry;
    }
  }

  #add(text: string, from: number, to: number, hash: number, slot: number): number {
    const codes = [];
    for (let at = from; at < to; at++) codes.push(lowerAt(text, at));
    // Spelled anew, since a slice would keep its whole document in memory.
    const run = String.fromCharCode(...codes);
    const words = (/^[a-z0-9]+$/.test(run) ? [run] : splitWords(run)).map((word) => this.#number(word));

    const entry = this.#used;
    this.#used += codes.length + words.length + 2;
    if (this.#used > this.#entries.length) this.#entries = doubled(this.#entries);
    let end = entry;
    for (const list of [codes, words]) {
      this.#entries[end++] = list.length;
      for (const item of list) this.#entries[end++] = item;
    }
    this.#slots[slot] = hash;
    this.#slots[slot + 1] = entry;
    if (++this.#runs * 4 > this.#slots.length) this.#rehash();
    return entry;
  }

  #rehash(): void {
    const old = this.#slots;
    const slots = (this.#slots = new Int32Array(old.length * 2));
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = (old[from] << 1) & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
  }

  #number(word: string): number {
    let number = this.#numbers.get(word);
    if (number === undefined) this.#numbers.set(word, (number = this.words.push(word) - 1));
    return number;
  }
}
