import { receiveMessageOnPort, workerData } from 'node:worker_threads';
import { serveThread } from '../core/thread.js';
import { forgetWords, textHandlers } from '../text/text-handlers.js';
import { chooseNames } from './choose-names.js';
import type { LabelChannel } from './label-channel.js';
import { proposeNames, type LabelledTree } from './labels.js';
import { placesOf } from './leaf-words.js';
import { sharedTagger } from './noun-phrases.js';
import type { TextSample } from './samples.js';

export type LeafSample = [leaf: number, sample: TextSample];

const channel = workerData as LabelChannel;
const samples = new Map<number, TextSample>();
let terms: LabelledTree['terms'];

function sampleOf(leaf: number): TextSample {
  while (!samples.has(leaf)) {
    Atomics.wait(channel.samples, 0, samples.size);
    const received = receiveMessageOnPort(channel.port);
    if (received) samples.set(...(received.message as LeafSample));
  }
  return samples.get(leaf)!;
}

const handlers = {
  ...textHandlers,
  greet() {},
  /** The texts are counted, and there is nothing else to do until the tree is grown. */
  prepare(given: LabelledTree['terms']) {
    forgetWords();
    terms = given;
    placesOf(terms.keys);
    sharedTagger();
  },
  label(given: Omit<LabelledTree, 'terms'>) {
    const tree = { ...given, terms };
    try {
      channel.port.postMessage(chooseNames(proposeNames(tree, sampleOf), tree.terms));
    } finally {
      Atomics.store(channel.ended, 0, 1);
      Atomics.notify(channel.ended, 0);
    }
  },
};

export type LabelHandlers = typeof handlers;
serveThread(handlers);
