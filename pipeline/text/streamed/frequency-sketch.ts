const HISTOGRAM_BINS = 1 << 16;

/**
 * Counts the documents that hold each term in a fixed number of counters, which terms share by their hashes. A counter
 * never says too little, so a term whose counter is low is certainly rare.
 */
export class FrequencySketch {
  readonly #counters: Uint32Array;

  constructor(counters: number) {
    this.#counters = new Uint32Array(counters);
  }

  /** `hashes` are those of a `WordList`. */
  add(hashes: Uint32Array, frequencies: Uint32Array): void {
    const counters = this.#counters;
    for (let term = 0; term < frequencies.length; term++)
      counters[hashes[2 * term] % counters.length] += frequencies[term];
  }

  atMost(hashes: Uint32Array, term: number): number {
    return this.#counters[hashes[2 * term] % this.#counters.length];
  }

  /** The lowest count that no more than `most` counters reach. */
  thresholdFor(most: number): number {
    const bins = new Uint32Array(HISTOGRAM_BINS);
    const counters = this.#counters;
    for (let at = 0; at < counters.length; at++) bins[Math.min(counters[at], HISTOGRAM_BINS - 1)]++;
    let threshold = HISTOGRAM_BINS - 1;
    for (let reaching = bins[threshold]; threshold > 1 && reaching + bins[threshold - 1] <= most;) {
      reaching += bins[--threshold];
    }
    return threshold;
  }
}
