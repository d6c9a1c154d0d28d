import type { Job, ReadChoices } from '../../server/http/api-types.js';
import { apiPath, request } from '../api/request.js';
import { go } from '../place.js';

/** The run that documents were last added to in this tab, until the outcome has been shown. */
let awaited: string | undefined;

/** Goes to the job's page, which leads on to the new run. */
export async function startAdding(run: string, upload: string, read: ReadChoices, onStarted?: () => void) {
  const { job } = await request<Job>('POST', apiPath(['runs', run, 'add']), { upload, read });
  awaited = run;
  onStarted?.();
  go({ job });
}

/** True once, for the outcome of an addition to this run. */
export function takeAwaited(from: string): boolean {
  if (awaited !== from) return false;
  awaited = undefined;
  return true;
}
