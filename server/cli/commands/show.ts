import { asFitted } from '../../../data/runs.js';
import { findRun } from '../../actions/names.js';
import { reportRun } from '../../actions/show.js';
import type { CommonFlags } from '../flags.js';
import { formatRun } from '../format-run.js';
import { withWorkspace } from '../with-workspace.js';

export default function show([name]: string[], flags: CommonFlags & { cut?: number; fitted?: boolean }): Promise<void> {
  return withWorkspace(flags, ({ workspace, terminal }) => {
    const run = findRun(workspace, name);
    terminal.result(reportRun(workspace, flags.fitted ? asFitted(run) : run, flags.cut), formatRun);
  });
}
