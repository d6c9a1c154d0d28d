import { asFitted } from '../../../data/runs.js';
import { findRun } from '../../actions/names.js';
import { reportRun } from '../../actions/show.js';
import type { CommonFlags } from '../flags.js';
import { formatRun } from '../format-run.js';
import { withWorkspace } from '../with-workspace.js';

interface ShowFlags extends CommonFlags {
  cut?: number;
  fitted?: boolean;
  view?: 'levels' | 'splits';
}

export default function show([name]: string[], flags: ShowFlags): Promise<void> {
  return withWorkspace(flags, ({ workspace, terminal }) => {
    const run = findRun(workspace, name);
    terminal.result(reportRun(workspace, flags.fitted ? asFitted(run) : run, flags.cut), (report) =>
      formatRun(report, flags.view),
    );
  });
}
