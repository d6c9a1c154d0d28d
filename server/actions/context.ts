import type { Origin } from '../../data/jobs.js';
import type { Workspace } from '../../data/workspace.js';
import type { WorkContext } from '../../pipeline/core/progress.js';

export interface ActionContext extends WorkContext {
  workspace: Workspace;
  /** Tells the user what was understood or decided along the way. */
  inform: (message: string) => void;
  /** For the record that long work keeps of itself. */
  job?: Origin & { id?: string };
}
