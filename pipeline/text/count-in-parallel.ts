import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { builtFile } from '../built-file.js';
import type { Analysis } from './analyser.js';
import { ShardCounter, type ShardCounts } from './count-shard.js';

const SHARD_CHARACTERS = 2_000_000;
/** One shard in hand and one waiting keeps a worker busy while this thread counts its own. */
const SHARDS_PER_WORKER = 2;

/** Counts the texts on up to `threads` threads, this one included, and yields the shards in order. */
export async function* countInParallel(
  texts: Iterable<string>,
  analysis: Analysis,
  threads: number,
): AsyncGenerator<ShardCounts> {
  const counter = new ShardCounter(analysis);
  const workers: CountWorker[] = [];
  const pending: Promise<ShardCounts>[] = [];
  try {
    for (const { shard, last } of cutIntoShards(texts)) {
      const allAtWork = workers.every((worker) => worker.load > 0);
      if (!last && allAtWork && workers.length < threads - 1) workers.push(new CountWorker(analysis));
      const [idlest] = workers.toSorted((a, b) => a.load - b.load);
      const handOver = idlest && idlest.load < (last ? 1 : SHARDS_PER_WORKER);
      pending.push(handOver ? idlest.count(shard) : Promise.resolve(counter.count(shard)));
      await setImmediate();
      if (pending.length > threads * (SHARDS_PER_WORKER + 1)) yield await pending.shift()!;
    }
    for (const shard of pending) yield await shard;
  } finally {
    for (const worker of workers) worker.stop();
  }
}

function* cutIntoShards(texts: Iterable<string>): Generator<{ shard: string[]; last: boolean }> {
  let shard: string[] = [];
  let characters = 0;
  for (const text of texts) {
    if (characters >= SHARD_CHARACTERS) {
      yield { shard, last: false };
      shard = [];
      characters = 0;
    }
    shard.push(text);
    characters += text.length + 1;
  }
  yield { shard, last: true };
}

class CountWorker {
  readonly #worker: Worker;
  readonly #waiting: { resolve: (shard: ShardCounts) => void; reject: (error: Error) => void }[] = [];
  #failure?: Error;

  constructor(analysis: Analysis) {
    this.#worker = new Worker(builtFile('pipeline/text/count-worker.js'), { workerData: analysis, execArgv: [] });
    this.#worker.on('message', (shard: ShardCounts) => this.#waiting.shift()?.resolve(shard));
    this.#worker.on('error', (error) => {
      this.#failure = error;
      for (const { reject } of this.#waiting.splice(0)) reject(error);
    });
  }

  get load(): number {
    return this.#waiting.length;
  }

  count(texts: string[]): Promise<ShardCounts> {
    if (this.#failure) throw this.#failure;
    const counted = new Promise<ShardCounts>((resolve, reject) => this.#waiting.push({ resolve, reject }));
    // A failure is reported when the shard's turn comes, and must not count as unhandled before then.
    counted.catch(() => {});
    this.#worker.postMessage(texts);
    return counted;
  }

  stop(): void {
    void this.#worker.terminate();
  }
}
