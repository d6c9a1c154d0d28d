import { setTimeout as pause } from 'node:timers/promises';
import { chatModelIfAny } from './chat-flags.js';
import type { ServeFlags } from './flags.js';
import { endBy, untilStopped } from './stop-signals.js';
import type { CommandContext } from './with-workspace.js';

const LAST_EDIT_MS = 1000;

/** Serves the workspace, prints the address (of one run's page, if given) and waits for Ctrl-C. */
export async function serveUntilStopped({ workspace, terminal }: CommandContext, flags: ServeFlags, run?: string) {
  const { serve } = await import('../http/serve.js');
  const serving = await serve(workspace, { ...flags, chat: chatModelIfAny(flags) });
  const address = new URL(serving.url);
  if (run !== undefined) address.searchParams.set('run', run);
  const stopped = untilStopped();

  terminal.result({ url: address.href, token: serving.token }, ({ url }) => url);
  if (serving.token) {
    terminal.inform(
      "Other machines can connect, by this one's name or address, with the token above. Whoever has it can read and " +
        'remove every corpus, and nothing is encrypted on the way.',
    );
  }
  terminal.inform('Press Ctrl-C to stop.');
  if (flags.open) {
    const { default: open } = await import('open');
    await open(address.href).catch(() => terminal.inform('No browser could be started. Open the address yourself.'));
  }
  const signal = await stopped;
  await serving.close();
  if (serving.isEditing()) await pause(LAST_EDIT_MS);
  if (serving.isEditing()) endBy(signal);
}
