import { readFileSync } from 'node:fs';
import { workerData } from 'node:worker_threads';
import { builtFile } from '../core/built-file.js';
import { serveThread } from '../core/thread.js';
import { openSession, type EncodeBatch, type OnnxRuntime, type SessionPlan } from './session.js';

async function open(plan: SessionPlan): Promise<EncodeBatch> {
  const ort = (await import(builtFile('vendor/onnxruntime/ort.mjs').href)) as OnnxRuntime;
  ort.env.wasm.numThreads = plan.threads;
  ort.env.logLevel = 'fatal';
  return openSession(ort, readFileSync(plan.modelPath), plan);
}

let session: Promise<EncodeBatch> | undefined;
const handlers = { encode: async (texts: number[][]) => (await (session ??= open(workerData as SessionPlan)))(texts) };

export type WasmHandlers = typeof handlers;
serveThread(handlers);
