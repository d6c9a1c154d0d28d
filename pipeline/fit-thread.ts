import { Worker } from 'node:worker_threads';
import { builtFile } from './built-file.js';
import { InputError } from './errors.js';
import type { Recipe } from './fit-topics.js';
import type { Hints } from './hints/hints.js';
import type { Evidence, TimedFit } from './run-method.js';

export interface FitOrder {
  recipe: Recipe;
  hints: Hints;
}

export type FitMessage = { fraction: number } | { done: TimedFit } | { failure: string; curable: boolean };

/** Runs methods on one corpus, one after another, on a single thread of their own. */
export class FitThread {
  #worker?: Worker;
  #closed = false;

  constructor(private readonly evidence: Evidence) {}

  run(order: FitOrder, progress: (fraction: number) => void): Promise<TimedFit> {
    if (this.#closed) return new Promise(() => {});
    const worker = (this.#worker ??= new Worker(builtFile('pipeline/fit-worker.js'), {
      workerData: this.evidence,
      execArgv: [],
    }));
    return new Promise((resolve, reject) => {
      worker
        .removeAllListeners('message')
        .removeAllListeners('error')
        .on('message', (message: FitMessage) => {
          if ('fraction' in message) progress(message.fraction);
          else if ('done' in message) resolve(message.done);
          else reject(message.curable ? new InputError(message.failure) : new Error(message.failure));
        })
        .on('error', (error) => {
          this.#worker = undefined;
          reject(error);
        })
        .postMessage(order);
    });
  }

  /** A fit that is under way, or is asked for later, never settles. */
  async close(): Promise<void> {
    this.#closed = true;
    await this.#worker?.terminate();
  }
}
