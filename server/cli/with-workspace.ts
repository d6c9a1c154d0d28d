import { explained } from '../../data/errors.js';
import { Workspace } from '../../data/workspace.js';
import type { Executor } from '../../pipeline/core/executor.js';
import { resolveThreads } from '../../pipeline/core/thread-count.js';
import type { ActionContext } from '../actions/context.js';
import type { CommonFlags } from './flags.js';
import { Terminal } from './terminal.js';
import { currentFolder, typedCommand } from './typed-command.js';

export interface CommandContext extends ActionContext {
  terminal: Terminal;
}

/** Opens the workspace for one command, and joins the workers if it has --redis. Only with `create` is a missing file made. */
export async function withWorkspace(
  flags: CommonFlags,
  work: (context: CommandContext) => void | Promise<void>,
  { create = false } = {},
): Promise<void> {
  const terminal = new Terminal(flags);
  const threads = resolveThreads(flags.threads);
  const { progress, inform } = terminal;
  const job = { typed: { command: typedCommand(), folder: currentFolder() } };
  const open = async (executor?: Executor) => {
    const workspace = new Workspace(flags.db, { create });
    // A closed pipe ends the process early, and only closing leaves all of the workspace in its one file.
    const close = () => workspace.close();
    process.once('exit', close);
    try {
      await work({ workspace, threads, memory: flags.memory, executor, terminal, progress, inform, job });
    } catch (error) {
      throw explained(error, workspace.file);
    } finally {
      terminal.clearProgress();
      process.off('exit', close);
      close();
    }
  };
  if (flags.redis === undefined) return open();
  await (await import('../redis/coordinator.js')).withRedisExecutor(flags.redis, terminal.logger, open);
}
