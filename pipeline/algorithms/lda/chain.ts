import { deriveSeed, seededRandom } from '../../matrix/random.js';
import type { KernelPool } from '../../matrix/kernel-pool.js';
import type { Priors } from './priors.js';
import type { Tokens } from './tokens.js';

declare module '../../matrix/kernels.js' {
  interface Kernels {
    sampleTopics: [
      diagonal: number,
      seeds: Uint32Array,
      blocks: number,
      bounds: Uint32Array,
      starts: Uint32Array,
      rows: Uint32Array,
      topics: Uint32Array,
      k: number,
      width: number,
      documentCounts: Int32Array,
      termCounts: Int32Array,
      listed: Uint32Array | undefined,
      listStarts: Uint32Array | undefined,
      listLengths: Uint32Array | undefined,
      alpha: Float32Array,
      beta: number,
      betaSum: number,
      masks: Int32Array,
      scratch: Int32Array,
      scratchCells: number,
    ];
  }
}

/** Up to this many topics, SIMD over a term's full row is faster than walking a list of the topics that it has. */
const MAX_ROW_TOPICS = 100;
const CACHE_LINE_CELLS = 16;

/** Per term, the topics in which it occurs. Their counts lie at the same places in `termCounts`, and the rest are 0. */
interface TopicLists {
  topics: Uint32Array;
  starts: Uint32Array;
  lengths: Uint32Array;
}

/** The state of a collapsed Gibbs sampler: a topic for every token, and the counts that follow from them. */
export class Chain {
  readonly tokens: Tokens;
  readonly k: number;
  /** Cells in a row of counts: k, padded for SIMD. */
  readonly width: number;
  readonly topics: Uint32Array;
  readonly documentCounts: Int32Array;
  readonly termCounts: Int32Array;
  readonly lists?: TopicLists;
  readonly totals: Int32Array;
  readonly #pool: KernelPool;
  readonly #alpha: Float32Array;
  readonly #seeds: Uint32Array;
  /** All bits set but for the middle cell, so that a window on it hides any one topic. */
  readonly #masks: Int32Array;
  readonly #scratch: Int32Array;

  constructor(pool: KernelPool, tokens: Tokens, k: number, sparse = k > MAX_ROW_TOPICS) {
    const { u32, i32, f32 } = pool.arena;
    const width = 4 * Math.ceil(k / 4);
    [this.#pool, this.tokens, this.k, this.width] = [pool, tokens, k, width];
    this.topics = u32(tokens.rows.length);
    this.documentCounts = i32(tokens.lengths.length * width);
    this.totals = new Int32Array(k);
    const terms = tokens.terms.length;
    if (sparse) {
      const starts = u32(terms + 1);
      tokens.frequencies.forEach((frequency, row) => (starts[row + 1] = starts[row] + Math.min(k, frequency)));
      this.lists = { topics: u32(starts[terms]), starts, lengths: u32(terms) };
    }
    this.termCounts = i32(this.lists?.topics.length ?? terms * width);
    this.#alpha = f32(width);
    this.#seeds = u32(tokens.blocks);
    this.#masks = i32(2 * width).fill(-1);
    this.#masks[width] = 0;
    this.#scratch = i32(tokens.blocks * (3 * width + 2 * CACHE_LINE_CELLS));
  }

  /** Gives every token a topic at random, or the one that it has in an earlier copy of `topics`. */
  start(from: number | Uint32Array, checkpoint: () => void): void {
    const { starts, rows, lengths } = this.tokens;
    const random = seededRandom(typeof from === 'number' ? from : 0);
    for (const counts of [this.documentCounts, this.termCounts, this.totals, this.lists?.lengths]) counts?.fill(0);
    for (let run = 0, token = 0; token < rows.length; token++) {
      if (token % 50_000 === 0) checkpoint();
      while (token >= starts[run + 1]) run++;
      const topic = (this.topics[token] = typeof from === 'number' ? Math.floor(random() * this.k) : from[token]);
      this.documentCounts[(run % lengths.length) * this.width + topic]++;
      this.termCounts[this.#cellFor(rows[token], topic)]++;
      this.totals[topic]++;
    }
  }

  /** Draws every token's topic anew, one diagonal of the grid at a time. */
  sweep({ alpha, beta }: Priors, seed: number, checkpoint: () => void): void {
    const { k, lists, totals } = this;
    const { blocks, bounds, starts, rows, terms } = this.tokens;
    const scratch = this.#scratch;
    const cells = scratch.length / blocks;
    this.#alpha.set(alpha);
    for (let diagonal = 0; diagonal < blocks; diagonal++) {
      for (let task = 0; task < blocks; task++) {
        this.#seeds[task] = deriveSeed(seed, diagonal * blocks + task);
        scratch.set(totals, task * cells);
      }
      this.#pool.run('sampleTopics', blocks, [
        diagonal,
        this.#seeds,
        ...([blocks, bounds, starts, rows, this.topics] as const),
        ...([k, this.width, this.documentCounts, this.termCounts] as const),
        ...([lists?.topics, lists?.starts, lists?.lengths] as const),
        ...([this.#alpha, beta, beta * terms.length] as const),
        ...([this.#masks, scratch, cells] as const),
      ]);
      for (let topic = 0; topic < k; topic++) {
        const before = totals[topic];
        for (let task = 0; task < blocks; task++) totals[topic] += scratch[task * cells + topic] - before;
      }
      checkpoint();
    }
  }

  /** Where `termCounts` has a term's count in a topic, which joins the term's list if need be. */
  #cellFor(row: number, topic: number): number {
    if (!this.lists) return row * this.width + topic;
    const { topics, starts, lengths } = this.lists;
    const end = starts[row] + lengths[row];
    for (let cell = starts[row]; cell < end; cell++) if (topics[cell] === topic) return cell;
    lengths[row]++;
    topics[end] = topic;
    return end;
  }
}
