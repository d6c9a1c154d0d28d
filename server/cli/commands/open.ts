import { counted } from '../../../pipeline/core/wording.js';
import { fit } from '../../actions/fit.js';
import type { FitFlags, ServeFlags } from '../flags.js';
import { fitRequest } from '../requests.js';
import { serveUntilStopped } from '../serve-until-stopped.js';
import { withWorkspace, type CommandContext } from '../with-workspace.js';

export default function open(operands: string[], flags: FitFlags & ServeFlags): Promise<void> {
  const work = async (context: CommandContext) => {
    const request = { ...fitRequest(context.workspace, operands, flags), reuse: true };
    const { run, nodes, stopped, warnings } = await fit(request, context);
    const parents = new Set(nodes.map(({ parent }) => parent));
    context.terminal.warn(warnings);
    context.inform(
      `${run} has ${counted(nodes.filter(({ id }) => !parents.has(id)).length, 'topic')}. ${stopped ?? ''}`,
    );
    await serveUntilStopped(context, flags, run);
  };
  return withWorkspace(flags, work, { create: true });
}
