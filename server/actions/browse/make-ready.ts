import type { OpenRun } from '../open-run.js';
import { indexOf, languageOf, orderOf, rankedColumnsOf, storedSums, vectorsOf } from './derived.js';
import { keptClauseLeaves, keptColumn, keptDates } from './kept-values.js';
import { isSmall } from './prepare.js';
import { storedSample } from './streamed.js';

/** Time for the page to draw the tree before other work competes with it. */
const WARM_UP_DELAY_MS = 700;
/** As many as the comparison of topics looks at. Any other is stored when it is first used. */
const COLUMNS_AHEAD = 24;

/** Stores what a reader of this run will soon ask for, if it is not stored yet: a topic's view first. */
export async function makeReady(opened: OpenRun): Promise<void> {
  if (isSmall(opened)) return;
  const { run, roles, documents } = opened;
  await orderOf(opened);
  await storedSums(opened).get();
  const ranked = await rankedColumnsOf(opened);
  if (roles.date !== undefined) await keptDates(opened).get();
  if (roles.label !== undefined) await keptColumn(opened, roles.label).get();
  if (run.streamed) await storedSample(opened).get();
  await indexOf(opened).build();
  const isTaken = (name: string) => [...roles.text, roles.title, roles.id].includes(name);
  const groupings = ranked.filter(({ name, distinct }) => !isTaken(name) && distinct <= documents.length / 2);
  for (const { name } of groupings.slice(0, COLUMNS_AHEAD)) await keptColumn(opened, name).get();
  if (run.streamed && run.config.themes) await keptClauseLeaves(opened).get();
}

const warmed = new WeakSet<object>();

/** For a server: `makeReady` in a moment, and then the vectors into memory. A request never waits its turn. */
export function warmUp(opened: OpenRun): void {
  if (warmed.has(opened.whole) || isSmall(opened)) return;
  warmed.add(opened.whole);
  const steps = async () => {
    languageOf(opened);
    await makeReady(opened);
    if (!opened.run.streamed) await vectorsOf(opened);
  };
  // A step that fails is tried again, and reported, by the request that needs it.
  setTimeout(() => void steps().catch(() => {}), WARM_UP_DELAY_MS).unref();
}
