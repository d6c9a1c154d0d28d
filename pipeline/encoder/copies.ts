// Starts copies of a model. They run in child processes: all their memory comes back when they end, native code cannot
// take the caller down, and only a process's own environment turns the native runtime's telemetry off.
import { fork } from 'node:child_process';
import { builtFile } from '../core/built-file.js';
import type { ModelReply, ModelRequest } from './model-process.js';
import type { EncodeBatch, SessionPlan, Vectors } from './session.js';

export function startProcess(plan: SessionPlan, count: number) {
  const child = fork(builtFile('pipeline/encoder/model-process.js'), {
    env: { ...process.env, ORT_DISABLE_TELEMETRY: '1' },
    execArgv: [],
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  const waiting = new Map<number, { resolve(vectors: Vectors): void; reject(error: Error): void }>();
  let failure: Error | undefined;
  const fail = (message: string) => {
    failure ??= new Error(message);
    for (const request of waiting.values()) request.reject(failure);
  };
  const ended = new Promise<void>((resolve) => {
    child.on('error', ({ message }) => resolve(fail(message)));
    child.on('exit', (code, signal) => resolve(fail(`its process ended with ${signal ?? `the status ${code}`}`)));
  });
  child.on('message', (reply: ModelReply) => {
    if ('failure' in reply) return fail(reply.failure);
    waiting.get(reply.id)!.resolve(reply.vectors);
    waiting.delete(reply.id);
  });
  const send = (request: SessionPlan | ModelRequest) => child.send(request, () => {});
  send(plan);
  let id = 0;
  const encode = (copy: number, texts: number[][]) =>
    new Promise<Vectors>((resolve, reject) => {
      if (failure) return reject(failure);
      waiting.set(++id, { resolve, reject });
      send({ id, copy, texts });
    });
  const copies = Array.from(
    { length: count },
    (_, copy): EncodeBatch =>
      (texts) =>
        encode(copy, texts),
  );
  return {
    copies,
    stop: () => (child.kill('SIGKILL'), ended),
    hasFailed: () => failure !== undefined,
    keepCallerAlive(wanted: boolean) {
      for (const handle of [child, child.channel]) handle?.[wanted ? 'ref' : 'unref']();
    },
  };
}

export function startCopies(plan: SessionPlan, count: number): { copies: EncodeBatch[]; stop: () => Promise<unknown> } {
  // Threads of one process share the compiled WebAssembly.
  if (!plan.nativePath) return startProcess(plan, count);
  const processes = Array.from({ length: count }, () => startProcess(plan, 1));
  return {
    copies: processes.flatMap(({ copies }) => copies),
    stop: () => Promise.all(processes.map(({ stop }) => stop())),
  };
}
