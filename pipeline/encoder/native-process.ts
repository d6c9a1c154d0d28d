import { createRequire } from 'node:module';
import { openSession, type EncodeBatch, type OnnxRuntime, type SessionPlan, type Vectors } from './session.js';

export type NativeRequest = { runtimePath: string; plan: SessionPlan } | number[][];
export type NativeReply = Vectors | { failure: string };

let session: Promise<EncodeBatch>;
let turn = Promise.resolve();

async function answer(request: NativeRequest): Promise<void> {
  const send = (reply: NativeReply) => void process.send!(reply, () => {});
  try {
    if (Array.isArray(request)) return send(await (await session)(request));
    const ort = createRequire(import.meta.url)(request.runtimePath) as OnnxRuntime;
    await (session = openSession(ort, request.plan.modelPath, request.plan));
  } catch (error) {
    send({ failure: (error as Error).message });
  }
}

process.on('message', (request: NativeRequest) => void (turn = turn.then(() => answer(request))));
