// The two builds of ONNX Runtime, and how many copies of a model each can hold.
import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { isFolder } from './model-files.js';

export type Runtime = 'native' | 'wasm';

/** Where the user has installed onnxruntime-node, if it has a binary for this machine. */
export function nativeRuntimePath(): string | undefined {
  if (process.env.TOPICTREE_RUNTIME === 'wasm') return undefined;
  try {
    const path = createRequire(import.meta.url).resolve('onnxruntime-node');
    const binaries = join(dirname(path), '../bin');
    const fits = readdirSync(binaries).some((api) => isFolder(join(binaries, api, process.platform, process.arch)));
    return fits ? path : undefined;
  } catch {
    return undefined;
  }
}

/** For all copies together, which leaves the rest of 1.2 GB to the corpus and the tokenizer. */
const MEMORY = 850e6;
const COPIES_THAT_FIT = {
  wasm: (modelBytes: number) => (MEMORY - 200e6) / (40e6 + 5 * modelBytes),
  native: (modelBytes: number) => MEMORY / (75e6 + 2 * modelBytes),
};
/** More gain nothing on one text. */
const MOST_THREADS_EACH = 4;

/** A copy for each thread is the quickest. Where memory forbids that, threads share a copy. */
export function copiesOf(runtime: Runtime, modelBytes: number, threads: number) {
  const most = Math.max(1, Math.floor(COPIES_THAT_FIT[runtime](modelBytes)));
  const threadsEach = Math.min(MOST_THREADS_EACH, Math.ceil(threads / most));
  return { copies: Math.min(most, Math.floor(threads / threadsEach)), threadsEach };
}
