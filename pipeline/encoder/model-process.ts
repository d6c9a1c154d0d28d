// The process in which a model runs: one copy on the native runtime, or one on each of several threads on WebAssembly.
import { createRequire } from 'node:module';
import { setFlagsFromString } from 'node:v8';
import { builtFile } from '../core/built-file.js';
import { Thread } from '../core/thread.js';
import { openSession, type EncodeBatch, type OnnxRuntime, type SessionPlan, type Vectors } from './session.js';
import type { WasmHandlers } from './wasm-worker.js';

export interface ModelRequest {
  id: number;
  copy: number;
  texts: number[][];
}

export type ModelReply = { id: number; vectors: Vectors } | { failure: string };

// By default V8 also optimises code that runs only while the model loads, which takes a second and 100 MB.
setFlagsFromString('--wasm-tiering-budget=100000000');

async function openCopy(plan: SessionPlan): Promise<EncodeBatch> {
  if (plan.nativePath) {
    const ort = createRequire(import.meta.url)(plan.nativePath) as OnnxRuntime;
    return openSession(ort, plan.modelPath, plan);
  }
  const thread = new Thread<WasmHandlers>(builtFile('pipeline/encoder/wasm-worker.js'), { workerData: plan });
  return (texts) => thread.request('encode', texts);
}

function serve(plan: SessionPlan): void {
  const copies: Promise<EncodeBatch>[] = [];
  const send = (reply: ModelReply) => void process.send!(reply, () => {});
  process.on('message', ({ id, copy, texts }: ModelRequest) => {
    (copies[copy] ??= openCopy(plan))
      .then((encode) => encode(texts))
      .then(
        (vectors) => send({ id, vectors }),
        (error: Error) => send({ failure: error.message }),
      );
  });
}

process.once('message', serve).on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
