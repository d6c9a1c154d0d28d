import { receiveMessageOnPort } from 'node:worker_threads';
import { leavesOf } from '../core/topic-tree.js';
import type { TextThread } from '../text/text-thread.js';
import type { Naming } from './choose-names.js';
import { takeLabelThread } from './label-channel.js';
import type { LeafSample } from './label-worker.js';
import type { LabelledTree, Labeller } from './labels.js';
import { areShort, sampler } from './samples.js';

/** Labels one tree on another thread while the caller does other work. Call `stop` when done. */
export class LabelThread {
  readonly #started = takeLabelThread();
  #prepared?: { keys: string[]; reply: Promise<void> };
  #asked?: { reply: Promise<void>; use: Parameters<Labeller>[1] };

  /** The same thread for the counting that comes first, which spares starting another. Stopping that only ends the loan. */
  lend(): TextThread {
    const { thread } = this.#started;
    return {
      request: thread.request.bind(thread),
      get pending() {
        return thread.pending;
      },
      stop: () => Promise.resolve(),
    };
  }

  /** Lets the thread get ready while the tree is grown. */
  prepare({ analysis, languages, keys, words }: LabelledTree['terms']): void {
    if (this.#prepared?.keys === keys) return;
    this.#prepared = { keys, reply: this.#started.thread.request('prepare', { analysis, languages, keys, words }) };
  }

  /** The labels are not in place until `finish` has settled, or `finishWithin` has said so. */
  readonly labeller: Labeller = (source, use) => {
    const { thread, channel } = this.#started;
    const { topics, profiles } = source;
    this.prepare(source.terms);
    const reply = thread.request('label', { topics, profiles });
    this.#asked = { reply, use };

    const sampleOf = sampler(source);
    // In the order in which they are needed, so that the thread can start on the first.
    for (const id of new Set(
      [...(areShort(profiles.get(topics[0].id)!) ? [topics[0]] : []), ...leavesOf(topics)].map(({ id }) => id),
    )) {
      channel.port.postMessage([id, sampleOf(id)] satisfies LeafSample);
      Atomics.add(channel.samples, 0, 1);
      Atomics.notify(channel.samples, 0);
    }
  };

  async finish(): Promise<void> {
    if (!this.#asked) return;
    await Promise.all([this.#prepared?.reply, this.#asked.reply]);
    this.finishWithin(0);
  }

  /** Blocks this thread for up to so many milliseconds. False if the labels are late or have failed. */
  finishWithin(patience: number): boolean {
    if (!this.#asked) return true;
    const { port, ended } = this.#started.channel;
    Atomics.wait(ended, 0, 0, patience);
    const received = receiveMessageOnPort(port);
    if (!received) return false;
    this.#asked.use(received.message as Map<number, Naming>);
    this.#asked = undefined;
    // It winds down while the caller goes on.
    this.stop();
    return true;
  }

  stop(): void {
    this.#started.channel.port.close();
    void this.#started.thread.stop();
  }
}
