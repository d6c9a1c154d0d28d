// The process that does one task. It talks synchronously, since a fit never gives the event loop a turn.
import { readSync, writeFileSync } from 'node:fs';
import { json } from 'node:stream/consumers';
import { Worker } from 'node:worker_threads';
import { Workspace } from '../../data/workspace.js';
import { builtFile } from '../../pipeline/core/built-file.js';
import type { Progress, Stage } from '../../pipeline/core/progress.js';
import type { Executor } from '../../pipeline/core/executor.js';
import { CHANNEL, refusalOf, type Message, type ChildRequest } from './messages.js';
import { DISTRIBUTED_KINDS, TASKS } from './tasks.js';

const PROGRESS_EVERY_MS = 50;

/** Ends as the server did. A throw would tidy the job's record away, and nobody would learn that it was interrupted. */
const followServer = () => process.kill(process.pid, 'SIGKILL');

function tell(message: Message): void {
  const line = `${JSON.stringify(message)}\n`;
  try {
    writeFileSync(CHANNEL, line);
    if (message.type === 'committing' && readSync(CHANNEL, Buffer.alloc(1)) === 0) followServer();
  } catch {
    followServer();
  }
}

/** Asks the server before it commits, so that a task is either cancelled or stored, and never both. */
class AskingWorkspace extends Workspace {
  override write<Result>(change: () => Result): Result {
    return super.write(() => {
      const result = change();
      tell({ type: 'committing' });
      return result;
    });
  }
}

let told: { stage?: Stage; at: number } = { at: 0 };
const progress: Progress = (stage, fraction) => {
  if (stage === told.stage && performance.now() - told.at < PROGRESS_EVERY_MS) return;
  told = { stage, at: performance.now() };
  tell({ type: 'progress', stage, fraction });
};

const { task, workspace: file, threads, memory, redis, server } = (await json(process.stdin)) as ChildRequest;
new Worker(builtFile('server/jobs/watchdog.js'), { workerData: server }).unref();

let workspace: Workspace | undefined;
try {
  // A comparison keeps what it has finished, so it can be cancelled at any moment.
  workspace = new (task.kind === 'compare' ? Workspace : AskingWorkspace)(file, { create: false });
  const context = { workspace, threads, memory, progress, inform() {}, job: task.job };
  const work = (executor?: Executor): Promise<unknown> =>
    TASKS[task.kind](task.input as never, { ...context, executor });
  // The server's own terminal tells of Redis and of refused workers.
  const logger = { inform() {}, warn() {}, waiting: () => progress('waiting', 0) };
  const result = await (redis && DISTRIBUTED_KINDS.includes(task.kind)
    ? (await import('../redis/coordinator.js')).withRedisExecutor(redis, logger, work)
    : work());
  tell({ type: 'result', result });
} catch (thrown) {
  tell(refusalOf(thrown, file));
} finally {
  workspace?.close();
}
process.exit();
