import type { ComparisonState } from '../../server/http/api-types.js';
import { apiPath, request } from '../api/request.js';
import { useAction } from '../api/use-action.js';
import { counted, number } from '../parts/format.js';
import { Problem } from '../parts/states.js';
import { failureOf, isUnderWay } from '../start/job-page.js';

/** How far a comparison is, with the way to stop it or to go on. A whole one shows nothing. */
export function Progress({ state, onChange }: { state: ComparisonState; onChange: () => void }) {
  const { comparison, job, rows, seeds } = state;
  const action = useAction();
  const working = job && isUnderWay(job);
  const all = rows.length * seeds;
  const pending = rows.reduce((sum, row) => sum + row.pending, 0);
  const failed = rows.filter(({ error }) => error !== null).length;
  if (!working && !pending && !failed) return null;

  const soFar = `${number(all - pending)} of ${counted(all, 'result')}`;
  const news = working
    ? job.state === 'waiting'
      ? 'Waiting for another job to finish…'
      : job.stage === 'waiting'
        ? 'Waiting for a worker…'
        : `Comparing: ${soFar}…`
    : pending
      ? `${job?.state === 'cancelled' ? 'Cancelled' : 'Interrupted'} at ${soFar}. Finished runs are kept.`
      : `${counted(failed, 'row')} failed. The table says why.`;
  const act = () =>
    working
      ? request('DELETE', apiPath(['jobs', job.job]))
      : request('POST', apiPath(['comparisons', comparison, 'resume']));
  return (
    <>
      <div class="comparison-progress comparison-card">
        <span role="status">{news}</span>
        {(working || pending > 0) && <progress aria-label="Results so far" value={all - pending} max={all} />}
        <button
          class={!working && pending ? 'primary' : ''}
          onClick={() => action.busy || action.perform(() => act().finally(onChange))}
        >
          {working ? 'Cancel' : pending ? 'Resume' : 'Try again'}
        </button>
      </div>
      <Problem message={action.error ?? failureOf(job)} />
    </>
  );
}
