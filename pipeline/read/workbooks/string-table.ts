import { Malformed } from '../malformed.js';

const BLOCK = 256;

/** A workbook's shared strings. They can be all its text, so they are kept outside the heap. */
export class StringTable {
  readonly #blocks: { bytes: Buffer; bounds: Uint32Array }[] = [];
  #latest: string[] = [];

  add(text: string): void {
    if (this.#latest.push(text) < BLOCK) return;
    const bounds = new Uint32Array(BLOCK + 1);
    this.#latest.forEach((each, at) => (bounds[at + 1] = bounds[at] + Buffer.byteLength(each)));
    const bytes = Buffer.allocUnsafe(bounds[BLOCK]);
    this.#latest.forEach((each, at) => bytes.write(each, bounds[at]));
    this.#blocks.push({ bytes, bounds });
    this.#latest = [];
  }

  at(index: number): string {
    if (!Number.isInteger(index) || index < 0 || index >= this.#blocks.length * BLOCK + this.#latest.length) {
      throw new Malformed();
    }
    const [block, at] = [this.#blocks[Math.floor(index / BLOCK)], index % BLOCK];
    return block ? block.bytes.toString('utf8', block.bounds[at], block.bounds[at + 1]) : this.#latest[at];
  }
}
