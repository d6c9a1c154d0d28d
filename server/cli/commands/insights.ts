import { findInsights } from '../../actions/browse/insights.js';
import { findRun } from '../../actions/names.js';
import { openRun } from '../../actions/open-run.js';
import type { InsightChoices } from '../../schemas/insights.js';
import { filterFrom, type FilterFlags } from '../export-flags.js';
import type { CommonFlags } from '../flags.js';
import { formatInsights } from '../format-insights.js';
import { withWorkspace } from '../with-workspace.js';

export default function insights(
  [name]: string[],
  flags: CommonFlags & FilterFlags & InsightChoices & { cut?: number },
): Promise<void> {
  return withWorkspace(flags, async ({ workspace, terminal }) => {
    const found = await findInsights(openRun(workspace, findRun(workspace, name), flags.cut), {
      ...flags,
      ...filterFrom(flags),
    });
    terminal.warn(found.warnings);
    terminal.result(found, formatInsights);
  });
}
