import type { Workspace } from '../../data/workspace.js';
import type { Editor } from '../jobs/editor.js';
import type { Jobs } from '../jobs/jobs.js';
import type { Namer } from '../jobs/namer.js';
import type { Runner } from '../jobs/runner.js';
import type { Uploads } from './uploads/uploads.js';

/** What the routes work with. */
export interface Services {
  /** Only for reading: a write could wait for another process's lock, so it goes to the runner or editor. */
  workspace: Workspace;
  runner: Runner;
  editor: Editor;
  jobs: Jobs;
  namer: Namer;
  uploads: Uploads;
}
