import { fit } from '../../actions/fit.js';
import type { FitFlags } from '../flags.js';
import { formatRun } from '../format-run.js';
import { fitRequest } from '../requests.js';
import { withWorkspace, type CommandContext } from '../with-workspace.js';

export default function run(operands: string[], flags: FitFlags): Promise<void> {
  const work = async (context: CommandContext) => {
    const report = await fit(fitRequest(context.workspace, operands, flags), context);
    context.terminal.warn(report.warnings);
    context.terminal.result(report, formatRun);
  };
  return withWorkspace(flags, work, { create: true });
}
