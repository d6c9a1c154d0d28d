import type { ServeFlags } from '../flags.js';
import { serveUntilStopped } from '../serve-until-stopped.js';
import { withWorkspace } from '../with-workspace.js';

export default function serve(_: string[], flags: ServeFlags): Promise<void> {
  return withWorkspace(flags, (context) => serveUntilStopped(context, flags), { create: true });
}
