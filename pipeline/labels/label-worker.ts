import { receiveMessageOnPort, workerData, type MessagePort } from 'node:worker_threads';
import { serveThread } from '../core/thread.js';
import { chooseNames } from './choose-names.js';
import { proposeNames, type LabelledTree } from './labels.js';
import { sharedTagger } from './noun-phrases.js';
import type { TextSample } from './samples.js';

/** Brings the leaves' samples while the labelling, which cannot await, is under way. */
export interface SampleChannel {
  port: MessagePort;
  /** The number of samples posted, in shared memory. */
  posted: Int32Array;
}

export type LeafSample = [leaf: number, sample: TextSample];

const { port, posted } = workerData as SampleChannel;
const samples = new Map<number, TextSample>();

function sampleOf(leaf: number): TextSample {
  while (!samples.has(leaf)) {
    Atomics.wait(posted, 0, samples.size);
    const received = receiveMessageOnPort(port);
    if (received) samples.set(...(received.message as LeafSample));
  }
  return samples.get(leaf)!;
}

const handlers = { label: (tree: LabelledTree) => chooseNames(proposeNames(tree, sampleOf), tree.terms) };

export type LabelHandlers = typeof handlers;
serveThread(handlers);

// There is nothing else to do until the tree is grown.
sharedTagger();
