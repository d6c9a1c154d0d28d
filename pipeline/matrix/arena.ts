import { InputError } from '../core/errors.js';
import type { Steps } from '../core/steps.js';

const PAGE = 65_536;
const MAX_PAGES = 65_536;
/** A cache line: no two arrays share one, and SIMD loads are aligned. */
const ALIGNMENT = 64;

interface ArrayType<Values> {
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): Values;
  BYTES_PER_ELEMENT: number;
}

/** Hands out zeroed arrays from the memory that kernels and threads share, and takes them back like a stack. */
export class Arena {
  readonly memory = new WebAssembly.Memory({ initial: 1, maximum: MAX_PAGES, shared: true });
  /** The first page is left to the compiler, and keeps address 0 free to mean "no array". */
  #top = PAGE;
  #touched = PAGE;

  u32 = (length: number): Uint32Array => this.#allocate<Uint32Array>(Uint32Array, length);
  i32 = (length: number): Int32Array => this.#allocate<Int32Array>(Int32Array, length);
  f32 = (length: number): Float32Array => this.#allocate<Float32Array>(Float32Array, length);
  f64 = (length: number): Float64Array => this.#allocate<Float64Array>(Float64Array, length);
  /** For an array whose every cell is about to be written: it may hold anything. */
  unsetF64 = (length: number): Float64Array => this.#allocate<Float64Array>(Float64Array, length, false);
  unsetF32 = (length: number): Float32Array => this.#allocate<Float32Array>(Float32Array, length, false);
  unsetU32 = (length: number): Uint32Array => this.#allocate<Uint32Array>(Uint32Array, length, false);

  /** Runs `work`, then releases every array that it allocated: none of them may be kept. */
  scoped<Result>(work: () => Result): Result {
    const release = this.mark();
    try {
      return work();
    } finally {
      release();
    }
  }

  /** The same for work in steps. */
  *during<Result>(steps: Steps<Result>): Steps<Result> {
    const release = this.mark();
    try {
      return yield* steps;
    } finally {
      release();
    }
  }

  /** Gives what releases every array allocated from now on. */
  mark(): () => void {
    const top = this.#top;
    return () => void (this.#top = top);
  }

  #allocate<Values>(type: ArrayType<Values>, length: number, zeroed = true): Values {
    const start = this.#top;
    const end = start + Math.ceil((length * type.BYTES_PER_ELEMENT) / ALIGNMENT) * ALIGNMENT;
    this.#reach(end);
    const used = Math.min(end, this.#touched) - start;
    // Shared memory is filled one element at a time, so the widest type is the fastest.
    if (zeroed && used > 0) new Float64Array(this.memory.buffer, start, used / 8).fill(0);
    this.#top = end;
    this.#touched = Math.max(this.#touched, end);
    return new type(this.memory.buffer, start, length);
  }

  /** Shared memory grows in place, so earlier arrays stay valid. */
  #reach(end: number): void {
    const pages = this.memory.buffer.byteLength / PAGE;
    const needed = Math.ceil(end / PAGE);
    if (needed <= pages) return;
    const refuse = (limit: string) =>
      new InputError(
        `This fit needs at least ${(end / 2 ** 30).toFixed(1)} GB of working memory, ${limit}. ` +
          'Ask for fewer topics, or fit a sample of the documents.',
      );
    if (needed >= MAX_PAGES) throw refuse('and WebAssembly can address 4 GB');
    try {
      // Growing interrupts every thread, so take some room to spare.
      this.memory.grow(Math.min(MAX_PAGES - 1, needed + 256) - pages);
    } catch {
      throw refuse('which the system refused');
    }
  }
}
