import { findRun } from '../../actions/names.js';
import { reportRun } from '../../actions/show.js';
import type { CommonFlags } from '../flags.js';
import { formatRun } from '../format-run.js';
import { withWorkspace } from '../with-workspace.js';

export default function show([name]: string[], flags: CommonFlags & { cut?: number }): Promise<void> {
  return withWorkspace(flags, ({ workspace, terminal }) => {
    terminal.result(reportRun(workspace, findRun(workspace, name), flags.cut), formatRun);
  });
}
