import type { ServeFlags } from './flags.js';
import type { CommandContext } from './with-workspace.js';

/** Serves the workspace, prints the address (of one run's page, if given) and waits for Ctrl-C. */
export async function serveUntilStopped({ workspace, terminal }: CommandContext, flags: ServeFlags, run?: string) {
  const { serve } = await import('../http/serve.js');
  const serving = await serve(workspace, flags);
  const address = new URL(serving.url);
  if (run !== undefined) address.searchParams.set('run', run);
  const stopped = new Promise((resolve) => process.once('SIGINT', resolve).once('SIGTERM', resolve));

  terminal.result({ url: address.href }, ({ url }) => url);
  terminal.inform('Press Ctrl-C to stop.');
  if (flags.open) {
    const { default: open } = await import('open');
    await open(address.href).catch(() => terminal.inform('No browser could be started. Open the address yourself.'));
  }
  await stopped;
  await serving.close();
}
