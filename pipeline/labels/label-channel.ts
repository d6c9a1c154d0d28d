// Apart from the rest of labelling, so that the command can start the thread before it loads its own code.
import { MessageChannel, type MessagePort } from 'node:worker_threads';
import { builtFile } from '../core/built-file.js';
import { Thread } from '../core/thread.js';
import type { LabelHandlers } from './label-worker.js';

/** Carries samples to a thread that is labelling, and labels back to one that is writing. Neither can await. */
export interface LabelChannel {
  port: MessagePort;
  /** In shared memory: the number of samples posted, and 1 once the labelling is over. */
  samples: Int32Array;
  ended: Int32Array;
}

export interface StartedThread {
  thread: Thread<LabelHandlers>;
  channel: LabelChannel;
}

let early: StartedThread | undefined;

function start(): StartedThread {
  const { port1, port2: port } = new MessageChannel();
  const [samples, ended] = [0, 1].map(() => new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)));
  const workerData: LabelChannel = { port, samples, ended };
  const thread = new Thread<LabelHandlers>(builtFile('pipeline/labels/label-worker.js'), {
    workerData,
    transferList: [port],
  });
  return { thread, channel: { port: port1, samples, ended } };
}

/** Until it is taken, it does not keep the process alive. Settles once it has loaded, or failed to. */
export function startLabelThreadEarly(): Promise<void> {
  const { thread } = (early ??= start());
  return thread
    .unref()
    .request('greet', undefined)
    .catch(() => {});
}

export function takeLabelThread(): StartedThread {
  const started = early ?? start();
  early = undefined;
  started.thread.ref();
  return started;
}
