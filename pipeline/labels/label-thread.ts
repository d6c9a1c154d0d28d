import { receiveMessageOnPort } from 'node:worker_threads';
import { leavesOf } from '../core/topic-tree.js';
import type { TextThread } from '../text/text-thread.js';
import type { Naming } from './choose-names.js';
import { takeLabelThread } from './label-channel.js';
import type { LeafSample } from './label-worker.js';
import type { Labeller } from './labels.js';
import { areShort, sampler } from './samples.js';

/** Labels one tree on another thread while the caller does other work. Call `stop` when done. */
export class LabelThread {
  readonly #started = takeLabelThread();
  #asked?: { reply: Promise<void>; use: Parameters<Labeller>[1] };

  /** The same thread for the counting that comes first, which spares starting another. Stopping that only ends the loan. */
  lend(): TextThread {
    const { thread } = this.#started;
    return {
      request: thread.request.bind(thread),
      get pending() {
        return thread.pending;
      },
      stop: () => Promise.resolve(void thread.request('prepare', undefined)),
    };
  }

  /** The labels are not in place until `finish` has settled, or `finishWithin` has said so. */
  readonly labeller: Labeller = (source, use) => {
    const { thread, channel } = this.#started;
    const { topics, profiles } = source;
    const { analysis, languages, keys, words } = source.terms;
    const reply = thread.request('label', { topics, profiles, terms: { analysis, languages, keys, words } });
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
    await this.#asked?.reply;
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
