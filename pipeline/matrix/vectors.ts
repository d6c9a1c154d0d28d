import { rowOf, type Embeddings } from '../core/meaning.js';
import type { Groups } from './groups.js';
import type { KernelPool } from './kernel-pool.js';

const ROWS_PER_TASK = 2048;

/** Dense vectors in a pool's arena, padded with zeros to whole cache lines. */
export class SharedVectors implements Embeddings {
  readonly values: Float32Array;
  readonly dimensions: number;

  constructor(
    readonly pool: KernelPool,
    readonly rows: number,
    dimensions: number,
  ) {
    this.dimensions = 16 * Math.ceil(dimensions / 16);
    this.values = pool.arena.f32(rows * this.dimensions);
  }

  static from(pool: KernelPool, embeddings: Embeddings): SharedVectors {
    const shared = new SharedVectors(pool, embeddings.values.length / embeddings.dimensions, embeddings.dimensions);
    for (let row = 0; row < shared.rows; row++) shared.values.set(rowOf(embeddings, row), row * shared.dimensions);
    return shared;
  }

  /** Writes each listed row's dot product with `direction` to `dots`. All three lie in the arena. */
  dots(list: Uint32Array, direction: Float32Array, dots: Float32Array): void {
    const tasks = Math.ceil(list.length / ROWS_PER_TASK);
    if (tasks > 0)
      this.pool.run('dotVectors', tasks, [
        ROWS_PER_TASK,
        list.length,
        list,
        this.values,
        this.dimensions,
        direction,
        dots,
      ]);
  }

  /** The sum of each group's rows. */
  sums(
    { bounds, list }: Groups,
    { unit = false, into = new SharedVectors(this.pool, bounds.length - 1, this.dimensions) } = {},
  ): SharedVectors {
    const block = Math.ceil((ROWS_PER_TASK * into.rows) / (list.length + 1));
    const rest = [this.values, this.dimensions, unit ? 1 : 0, into.values] as const;
    this.pool.run('sumVectors', Math.ceil(into.rows / block), [block, into.rows, bounds, list, ...rest]);
    return into;
  }
}

export function dotOf(first: Float32Array, second: Float32Array): number {
  let product = 0;
  for (let at = 0; at < first.length; at++) product += first[at] * second[at];
  return product;
}

export const lengthOf = (vector: Float32Array): number => Math.sqrt(dotOf(vector, vector));

/** Reorders `list` so that the rows whose dot product is above `bar` come first, and gives their number. */
export function partAbove(list: Uint32Array, dots: Float32Array, bar = 0): number {
  let above = 0;
  for (let place = 0; place < list.length; place++) {
    if (dots[place] <= bar) continue;
    const row = list[place];
    list[place] = list[above];
    list[above++] = row;
  }
  return above;
}
