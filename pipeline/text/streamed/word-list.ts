/** Words in typed arrays, so that they travel and merge by their hashes, and few ever become strings again. */
export interface WordList {
  /** Two for each word. With 64 bits, no corpus has two words that share them. */
  hashes: Uint32Array;
  /** Each word's end among the UTF-16 units. */
  ends: Uint32Array;
  units: Uint16Array;
}

/** With `seedOf`, the hash of word i goes on from that at `seeds[2 * seedOf[i]]`, so it stands for the pair. */
export function listWords(words: string[], from?: { seeds: Uint32Array; seedOf: Uint32Array }): WordList {
  const [hashes, ends] = [new Uint32Array(2 * words.length), new Uint32Array(words.length)];
  const units = new Uint16Array(words.reduce((length, word) => length + word.length, 0));
  for (let number = 0, end = 0; number < words.length; number++) {
    const word = words[number];
    let low = from ? ~from.seeds[2 * from.seedOf[number]] : 0x811c9dc5;
    let high = from ? from.seeds[2 * from.seedOf[number] + 1] : 0x9e3779b9;
    for (let at = 0; at < word.length; at++) {
      const unit = (units[end++] = word.charCodeAt(at));
      low = Math.imul(low ^ (low >>> 16) ^ unit, 0x21f0aaad);
      high = Math.imul((high ^ (high >>> 15)) + unit, 0x735a2d97);
    }
    hashes[2 * number] = low ^ (low >>> 15);
    hashes[2 * number + 1] = high;
    ends[number] = end;
  }
  return { hashes, ends, units };
}

export function wordAt({ ends, units }: WordList, number: number): string {
  const start = number > 0 ? ends[number - 1] : 0;
  return Buffer.from(units.buffer, units.byteOffset + 2 * start, 2 * (ends[number] - start)).toString('utf16le');
}

const CELLS = 3;

/** Numbers words from 0, by their hashes, in the order in which they are met. */
export class WordNumbers {
  size = 0;
  /** A slot has a hash, and one more than its number. */
  #slots = new Uint32Array(CELLS << 10);

  numberOf({ hashes }: WordList, word: number): number {
    if (2 * CELLS * this.size > this.#slots.length) this.#grow();
    const slots = this.#slots;
    const at = this.#find(hashes[2 * word], hashes[2 * word + 1]);
    if (slots[at + 2] === 0) {
      slots[at] = hashes[2 * word];
      slots[at + 1] = hashes[2 * word + 1];
      slots[at + 2] = ++this.size;
    }
    return slots[at + 2] - 1;
  }

  #find(low: number, high: number): number {
    const slots = this.#slots;
    const mask = slots.length / CELLS - 1;
    for (let slot = low & mask; ; slot = (slot + 1) & mask) {
      const at = CELLS * slot;
      if (slots[at + 2] === 0 || (slots[at] === low && slots[at + 1] === high)) return at;
    }
  }

  #grow(): void {
    const old = this.#slots;
    this.#slots = new Uint32Array(2 * old.length);
    for (let at = 0; at < old.length; at += CELLS) {
      if (old[at + 2] > 0) this.#slots.set(old.subarray(at, at + CELLS), this.#find(old[at], old[at + 1]));
    }
  }
}
