import { fit, type FitRequest } from '../../actions/fit.js';
import type { FitFlags } from '../flags.js';
import { formatRun } from '../format-run.js';
import { leavePreparer } from '../leave-preparer.js';
import { withCompilerSettings } from '../head-start.js';
import { fitRequest } from '../requests.js';
import { withWorkspace, type CommandContext } from '../with-workspace.js';

export default function run(operands: string[], flags: FitFlags): Promise<void> {
  const work = (context: CommandContext) => fitAndPrint(fitRequest(context.workspace, operands, flags), context);
  return withWorkspace(flags, work, { create: true });
}

export async function fitAndPrint(request: FitRequest, context: CommandContext): Promise<void> {
  const report = await fit(request, { ...context, progress: withCompilerSettings(context.progress) });
  context.terminal.warn(report.warnings);
  context.terminal.result(report, formatRun);
  leavePreparer(context, report.run);
  if (process.stdout.isTTY)
    context.inform(`\n"topictree serve" browses it, and "topictree export ${report.run} --out topics.xlsx" saves it.`);
}
