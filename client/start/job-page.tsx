import { useEffect, useRef } from 'preact/hooks';
import { roughTime } from '../../pipeline/layout/rough-time.js';
import type { Job } from '../../server/http/api-types.js';
import { apiPath, request } from '../api/request.js';
import { useAction } from '../api/use-action.js';
import { useApi, usePolling } from '../api/use-api.js';
import { withControls } from '../parts/cures.js';
import { Icon } from '../parts/icon.js';
import { Link } from '../parts/link.js';
import { Problem, Skeleton } from '../parts/states.js';
import { TopBar } from '../parts/top-bar.js';
import { adjust, usePlace } from '../place.js';

const STAGES: Record<Exclude<Job['stage'], 'waiting' | null>, string> = {
  reading: 'Reading the documents',
  counting: 'Counting terms',
  downloading: 'Downloading the encoder',
  encoding: 'Encoding the texts',
  fitting: 'Finding topics',
  describing: 'Naming them',
  saving: 'Saving',
};
/** These are listed only once a job has come to them. */
const RARE_STAGES = ['downloading', 'encoding'];
const HEADINGS: Record<Job['state'], string> = {
  waiting: 'Waiting for another run to finish',
  running: 'Growing the tree',
  done: 'Growing the tree',
  failed: 'That did not work',
  cancelled: 'Cancelled',
  interrupted: 'Interrupted',
};

export const isUnderWay = ({ state }: Job): boolean => state === 'waiting' || state === 'running';

export function JobPage({ id }: { id: string }) {
  const { upload } = usePlace();
  const status = useApi<Job>(apiPath(['jobs', id]));
  const job = status.answer;
  const cancelling = useAction();
  usePolling(status, !!job && isUnderWay(job), 150);
  useEffect(() => void (job?.run && adjust({ run: job.run })), [job?.run]);
  useEffect(() => void (job?.comparison && adjust({ comparison: job.comparison })), [job?.comparison]);

  const ended = status.error ?? (job && !isUnderWay(job) && job.state !== 'done');
  return (
    <>
      <TopBar title={job?.title} />
      <main class="page narrow">
        <h1 aria-live="polite">{HEADINGS[status.error ? 'failed' : (job?.state ?? 'running')]}</h1>
        <p class="lead">
          {job?.title}
          {job?.state === 'cancelled' && ': nothing was stored.'}
        </p>
        <Problem message={status.error ?? failureOf(job) ?? cancelling.error} />
        {job?.command && <code class="command">{job.command}</code>}
        {!ended && (job ? <Stages {...job} /> : <Skeleton />)}
        <div class="buttons">
          {!ended && (
            <button
              disabled={cancelling.busy}
              onClick={() => cancelling.perform(() => request('DELETE', apiPath(['jobs', id])))}
            >
              Cancel
            </button>
          )}
          {ended && upload && job?.state !== 'interrupted' && (
            <Link class="button primary" to={{ upload }}>
              Back to the preview
            </Link>
          )}
          {ended && (
            <Link class="button" to={{}}>
              See all corpora
            </Link>
          )}
        </div>
      </main>
    </>
  );
}

function Stages({ stage, fraction, secondsLeft }: Job) {
  const met = useRef(new Set<unknown>()).current.add(stage);
  if (stage === 'waiting') {
    return (
      <p role="status" class="stages">
        Waiting for a worker. Start one with this server's Redis URL:
        <code class="command">topictree worker --redis URL</code>
      </p>
    );
  }
  const listed = Object.entries(STAGES).filter(([key]) => met.has(key) || !RARE_STAGES.includes(key));
  const now = listed.findIndex(([key]) => key === stage);
  return (
    <ol class="stages">
      {listed.map(([, name], at) => (
        <li key={name} class={at < now ? 'done' : ''} aria-current={at === now ? 'step' : undefined}>
          <span class="tick">{at < now && <Icon name="check" />}</span>
          <span>
            {name}
            {at === now && secondsLeft !== null && (
              <span class="time-left muted small">{roughTime(secondsLeft)} left</span>
            )}
          </span>
          {at === now && <progress aria-label={name} value={fraction} />}
        </li>
      ))}
    </ol>
  );
}

export const failureOf = (job?: Job | null): string | undefined =>
  job?.error ? withControls(job.error, job.cure) : undefined;
