import { MessageChannel } from 'node:worker_threads';
import { builtFile } from '../core/built-file.js';
import { Thread } from '../core/thread.js';
import { leavesOf } from '../core/topic-tree.js';
import type { LabelHandlers, LeafSample, SampleChannel } from './label-worker.js';
import type { Labeller } from './labels.js';
import { areShort, sampler } from './samples.js';

/** Labels one tree on another thread while the caller does other work. Call `stop` when done. */
export class LabelThread {
  readonly #samples: SampleChannel;
  readonly #thread: Thread<LabelHandlers>;
  #finish?: () => Promise<void>;

  constructor() {
    const { port1, port2: port } = new MessageChannel();
    const posted = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    const workerData: SampleChannel = { port, posted };
    this.#samples = { port: port1, posted };
    this.#thread = new Thread(builtFile('pipeline/labels/label-worker.js'), { workerData, transferList: [port] });
  }

  /** The labels are not in place until `finish` has settled. */
  readonly labeller: Labeller = (source, use) => {
    const { topics, profiles } = source;
    const { analysis, languages, keys, words } = source.terms;
    const labels = this.#thread.request('label', { topics, profiles, terms: { analysis, languages, keys, words } });
    this.#finish = () => labels.then(use);

    const { port, posted } = this.#samples;
    const sampleOf = sampler(source);
    // In the order in which they are needed, so that the thread can start on the first.
    for (const id of new Set(
      [...(areShort(profiles.get(topics[0].id)!) ? [topics[0]] : []), ...leavesOf(topics)].map(({ id }) => id),
    )) {
      port.postMessage([id, sampleOf(id)] satisfies LeafSample);
      Atomics.add(posted, 0, 1);
      Atomics.notify(posted, 0);
    }
  };

  async finish(): Promise<void> {
    await this.#finish?.();
  }

  stop(): void {
    this.#samples.port.close();
    void this.#thread.stop();
  }
}
