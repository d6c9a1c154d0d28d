// Starts a copy of a model beside the caller.
import { fork } from 'node:child_process';
import { builtFile } from '../core/built-file.js';
import { Thread } from '../core/thread.js';
import type { NativeReply, NativeRequest } from './native-process.js';
import type { EncodeBatch, SessionPlan, Vectors } from './session.js';
import type { WasmHandlers } from './wasm-worker.js';

export interface Copy {
  /** Batches are answered in the order in which they were given. */
  encode: EncodeBatch;
  stop(): Promise<unknown>;
}

export function startWasmCopy(plan: SessionPlan): Copy {
  const thread = new Thread<WasmHandlers>(builtFile('pipeline/encoder/wasm-worker.js'), { workerData: plan });
  return { encode: (texts) => thread.request('encode', texts), stop: () => thread.stop() };
}

/**
 * A process, not a thread: only a process's own environment turns the telemetry off, and a thread that is stopped
 * inside native code can take the whole program down.
 */
export function startNativeCopy(runtimePath: string, plan: SessionPlan): Copy {
  const child = fork(builtFile('pipeline/encoder/native-process.js'), {
    env: { ...process.env, ORT_DISABLE_TELEMETRY: '1' },
    execArgv: [],
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  const waiting: { resolve(vectors: Vectors): void; reject(error: Error): void }[] = [];
  let failure: Error | undefined;
  const fail = (message: string) => {
    failure ??= new Error(message);
    for (const request of waiting.splice(0)) request.reject(failure);
  };
  const ended = new Promise<void>((resolve) => {
    child.on('error', ({ message }) => resolve(fail(message)));
    child.on('exit', (code, signal) => resolve(fail(`its process ended with ${signal ?? `the status ${code}`}`)));
  });
  child.on('message', (reply: NativeReply) => ('failure' in reply ? fail(reply.failure) : waiting.shift()?.resolve(reply)));
  const send = (request: NativeRequest) => child.send(request, () => {});
  send({ runtimePath, plan });
  return {
    encode: (texts) =>
      new Promise((resolve, reject) => {
        if (failure) return reject(failure);
        waiting.push({ resolve, reject });
        send(texts);
      }),
    stop: () => (child.kill('SIGKILL'), ended),
  };
}
