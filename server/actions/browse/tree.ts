import type { RunReport } from '../../schemas/runs.js';
import type { OpenRun } from '../open-run.js';
import { isAsFitted, reportRun } from '../show.js';
import { cellsOf } from '../../../pipeline/browse/columns.js';
import { columnOf } from './derived.js';

/** As `reportRun`, with the class column that scores a cut or an edit read only once. */
export async function showTree(opened: OpenRun, cut?: number): Promise<RunReport> {
  const { workspace, run, roles } = opened;
  if (roles.label === undefined || isAsFitted(opened)) return reportRun(workspace, run, cut);
  const column = await columnOf(opened, roles.label);
  return reportRun(workspace, run, cut, column.unlisted ? undefined : cellsOf(column));
}
