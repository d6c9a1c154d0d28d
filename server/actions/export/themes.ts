import { topicName } from '../../../pipeline/core/topic-tree.js';
import { browsable } from '../browse/stored.js';
import type { OpenRun } from '../open-run.js';

/** Gives the names of a document's themes. Absent for a run without them. */
export async function themeNamer(opened: OpenRun): Promise<((position: number) => string[]) | undefined> {
  const themesOf = await browsable(opened).themes?.();
  return themesOf && ((position) => themesOf(position).map(topicName));
}
