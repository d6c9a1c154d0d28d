import { randomUUID } from 'node:crypto';
import type { Job } from '../schemas/jobs.js';
import { NotFoundError } from '../user-errors.js';
import { CancelledError, type Watch } from './runner.js';

const MOST_ENDED_KEPT = 100;

/** Long work, which gives what to add to its job when it is done. */
type Work = (watch: Watch) => Promise<Partial<Pick<Job, 'run' | 'title'>>>;

interface Entry {
  job: Job;
  corpus?: string;
  canceller: AbortController;
  ended: Promise<unknown>;
}

export const isUnderWay = ({ state }: Job): boolean => state === 'waiting' || state === 'running';
const isActive = ({ job }: Entry) => isUnderWay(job);

/** The work that users can watch and cancel. It is remembered for as long as the server runs. */
export class Jobs {
  readonly #entries = new Map<string, Entry>();

  constructor(private readonly explain: (error: unknown) => string) {}

  /** `corpus` is the stored corpus that the work needs, if any. */
  start({ corpus, ...about }: Pick<Job, 'title' | 'comparison'> & { corpus?: string }, work: Work): Job {
    const blank = { stage: null, fraction: 0, run: null, error: null };
    const job: Job = { job: randomUUID(), ...about, state: 'waiting', ...blank };
    const update = (change: Partial<Job>) => Object.assign(job, change);
    const canceller = new AbortController();
    const ended = work({
      signal: canceller.signal,
      started: () => update({ state: 'running' }),
      progress: (stage, fraction) => update({ stage, fraction: Math.min(1, fraction || 0) }),
    }).then(
      (outcome) => update({ state: 'done', fraction: 1, ...outcome }),
      (error) =>
        update(
          error instanceof CancelledError ? { state: 'cancelled' } : { state: 'failed', error: this.explain(error) },
        ),
    );
    const old = [...this.#entries.values()].filter((entry) => !isActive(entry)).slice(0, -MOST_ENDED_KEPT);
    for (const entry of old) this.#entries.delete(entry.job.job);
    this.#entries.set(job.job, { job, corpus, canceller, ended });
    return job;
  }

  /** The newest first. */
  list(): Job[] {
    return [...this.#entries.values()].map(({ job }) => job).reverse();
  }

  get(id: string): Job {
    return this.#find(id).job;
  }

  /** Gives the job once it has ended. One that had ended already stays as it was. */
  async cancel(id: string): Promise<Job> {
    const { job, canceller, ended } = this.#find(id);
    canceller.abort();
    await ended;
    return job;
  }

  need(corpus: string): boolean {
    return [...this.#entries.values()].some((entry) => isActive(entry) && entry.corpus === corpus);
  }

  #find(id: string): Entry {
    const entry = this.#entries.get(id);
    if (entry) return entry;
    throw new NotFoundError('There is no such job. Jobs are forgotten when topictree restarts, so start it again.');
  }
}
