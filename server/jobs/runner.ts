import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import type { Duplex } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { builtFile } from '../../pipeline/core/built-file.js';
import { HEAP_SIZE, largerHeap } from '../../pipeline/core/heap-limit.js';
import type { Progress } from '../../pipeline/core/progress.js';
import { CHANNEL, refusalFrom, type Message, type ChildRequest } from './messages.js';
import type { Kind, ResultOf, Task } from './tasks.js';

/** A child ended without an answer. The message is fit to show. */
export class CrashError extends Error {}
export class CancelledError extends Error {}

export interface Watch {
  signal?: AbortSignal;
  started?: () => void;
  progress?: Progress;
}

/**
 * Runs tasks off the event loop: those of one kind in turn, each in a process of its own. A thread would not do,
 * since ending one inside SQLite can crash the whole server.
 */
export class Runner {
  readonly #lastInLine = new Map<Kind, Promise<unknown>>();
  readonly #children = new Set<ChildProcess>();
  #closed = false;

  constructor(private readonly settings: Pick<ChildRequest, 'workspace' | 'threads' | 'memory' | 'redis'>) {}

  /** Settles once no process is at work on the task. A cancel that comes after the commit changes nothing. */
  run<K extends Kind>(task: Task<K>, watch: Watch = {}): Promise<ResultOf<K>> {
    return new Promise((resolve, reject) => {
      const leaveLine = () => reject(new CancelledError());
      watch.signal?.addEventListener('abort', leaveLine);
      const turn = (this.#lastInLine.get(task.kind) ?? Promise.resolve()).then(() => {
        watch.signal?.removeEventListener('abort', leaveLine);
        if (this.#closed || watch.signal?.aborted) throw new CancelledError();
        return this.#inChild(task, watch) as Promise<ResultOf<K>>;
      });
      this.#lastInLine.set(task.kind, turn.then(resolve, reject));
    });
  }

  async close(): Promise<void> {
    this.#closed = true;
    for (const child of this.#children) child.kill('SIGKILL');
    await Promise.all(this.#lastInLine.values());
  }

  async #inChild(task: Task, { signal, started, progress }: Watch): Promise<unknown> {
    started?.();
    const child = spawn(process.execPath, [fileURLToPath(builtFile('server/jobs/child.js'))], {
      cwd: task.folder,
      stdio: ['pipe', 'ignore', 'inherit', 'pipe'],
      windowsHide: true,
    });
    if (child.pid === undefined) throw (await once(child, 'error'))[0];
    const cancel = () => void child.kill('SIGKILL');
    signal?.addEventListener('abort', cancel);
    this.#children.add(child);

    // A line that breaks means that the child has ended, which "close" reports.
    const broken = () => {};
    child.stdin!.on('error', broken).end(JSON.stringify({ task, ...this.settings, server: process.pid }));
    const channel = (child.stdio[CHANNEL] as Duplex).on('error', broken);
    let answer: Message | undefined;
    const hear = (message: Message | undefined) => {
      if (!message || child.killed) return;
      if (message.type === 'progress') progress?.(message.stage, message.fraction);
      else if (message.type === 'committing') {
        signal?.removeEventListener('abort', cancel);
        channel.write('\n');
      } else answer = message;
    };
    createInterface({ input: channel })
      .on('error', broken)
      .on('line', (line) => hear(parsed(line)));

    await once(child, 'close').finally(() => this.#children.delete(child));
    if (answer?.type === 'result') return answer.result;
    if (child.killed) throw new CancelledError();
    if (answer?.type === 'refusal') throw refusalFrom(answer);
    throw new CrashError(explainCrash(child));
  }
}

function explainCrash({ signalCode, exitCode }: ChildProcess): string {
  // V8 aborts when its heap is full, which on Windows shows as this exit code.
  if (signalCode === 'SIGABRT' || exitCode === 134)
    return `The work stopped, most likely because it filled ${HEAP_SIZE}. Use fewer documents, or ${largerHeap()}.`;
  return signalCode
    ? `The work was stopped (${signalCode}), perhaps for lack of memory. Try again, or with fewer documents.`
    : 'The work ended with a fault in topictree. The terminal that runs it shows the details.';
}

/** A child that dies may leave half a line. */
function parsed(line: string): Message | undefined {
  try {
    return JSON.parse(line) as Message;
  } catch {
    return undefined;
  }
}
