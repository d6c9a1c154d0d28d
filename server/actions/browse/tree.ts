import { stringAt } from '../../../pipeline/core/packed-strings.js';
import type { RunReport } from '../../schemas/runs.js';
import type { OpenRun } from '../open-run.js';
import { isAsFitted, reportRun } from '../show.js';
import { columnOf, datesOf, indexOf, languageOf, orderOf, profilesOf, rankedColumnsOf } from './derived.js';
import { isSmall } from './prepare.js';

/** Time for the page to draw the tree before other work competes with it. */
const WARM_UP_DELAY_MS = 700;

const warmed = new WeakSet<object>();

/** As `reportRun`, with the class column that scores a cut or an edit read only once. */
export async function showTree(opened: OpenRun, cut?: number): Promise<RunReport> {
  const { workspace, run, roles } = opened;
  if (roles.label === undefined || isAsFitted(opened)) return reportRun(workspace, run, cut);
  const { values, counts, codes } = await columnOf(opened, roles.label);
  const names = Array.from(counts, (_, code) => stringAt(values, code));
  const classes = Array.from(codes, (code) => names[code]);
  return reportRun(workspace, run, cut, classes);
}

/** Prepares what a reader of this run will soon ask for, a topic's view first. A request never waits its turn. */
export function warmUp(opened: OpenRun): void {
  if (warmed.has(opened.whole) || isSmall(opened)) return;
  warmed.add(opened.whole);
  const { label, date } = opened.roles;
  const steps = async () => {
    languageOf(opened);
    orderOf(opened);
    await Promise.all([profilesOf(opened), label && columnOf(opened, label)]);
    await Promise.all([indexOf(opened), rankedColumnsOf(opened), date && datesOf(opened)]);
  };
  // A step that fails is tried again, and reported, by the request that needs it.
  setTimeout(() => void steps().catch(() => {}), WARM_UP_DELAY_MS).unref();
}
