import { setTimeout as pause } from 'node:timers/promises';
import { cureOf } from '../../pipeline/core/errors.js';
import { newJobId } from '../../data/jobs.js';
import { WorkspaceError } from '../../data/errors.js';
import type { Workspace } from '../../data/workspace.js';
import { makeReady } from '../actions/browse/make-ready.js';
import { listInterrupted } from '../actions/interrupted.js';
import { findRun } from '../actions/names.js';
import { openRun } from '../actions/open-run.js';
import type { Job } from '../schemas/jobs.js';
import { NotFoundError } from '../user-errors.js';
import { timeLeftGauge } from '../../pipeline/core/progress.js';
import { CancelledError, type Runner, type Watch } from './runner.js';

const MAX_ENDED_KEPT = 100;
/** How long a cancel waits for its job's record to go, which another writer may hold up. */
const CANCEL_PATIENCE_MS = 1000;
/** Time for the page to learn of a new run and draw it, before its search index is made. */
const READY_DELAY_MS = 1000;
const BLANK = { stage: null, fraction: 0, secondsLeft: null, run: null, error: null };

/** Long work, which gives what to add to its job when it is done. */
type Work = (id: string, watch: Watch) => Promise<Partial<Pick<Job, 'run' | 'title'>>>;

interface Entry {
  job: Job;
  corpus?: string;
  canceller: AbortController;
  ended: Promise<unknown>;
}

export const isUnderWay = ({ state }: Job): boolean => state === 'waiting' || state === 'running';
const isActive = ({ job }: Entry) => isUnderWay(job);

/**
 * The work that users can watch and cancel. The server remembers its own for as long as it runs. The workspace knows
 * what was interrupted, there or in any other process.
 */
export class Jobs {
  readonly #entries = new Map<string, Entry>();

  constructor(
    private readonly workspace: Workspace,
    private readonly runner: Runner,
    private readonly explain: (error: unknown) => string,
  ) {}

  /** `corpus` is the stored corpus that the work needs, if any. */
  start({ corpus, ...about }: Pick<Job, 'title' | 'comparison'> & { corpus?: string }, work: Work): Job {
    const job: Job = { job: newJobId(), ...about, state: 'waiting', ...BLANK };
    const update = (change: Partial<Job>) => Object.assign(job, change);
    const timeLeft = timeLeftGauge();
    const canceller = new AbortController();
    const ended = work(job.job, {
      signal: canceller.signal,
      started: () => update({ state: 'running' }),
      progress: (stage, fraction) =>
        update({ stage, fraction: Math.min(1, fraction || 0), secondsLeft: timeLeft(stage, fraction) }),
    }).then(
      (outcome) => {
        update({ state: 'done', fraction: 1, ...outcome });
        if (outcome.run) void this.#makeReady(outcome.run);
      },
      (error) =>
        update(
          error instanceof CancelledError
            ? { state: 'cancelled' }
            : { state: 'failed', error: this.explain(error), cure: cureOf(error) },
        ),
    );
    const old = [...this.#entries.values()].filter((entry) => !isActive(entry)).slice(0, -MAX_ENDED_KEPT);
    for (const entry of old) this.#entries.delete(entry.job.job);
    this.#entries.set(job.job, { job, corpus, canceller, ended });
    return job;
  }

  /** This server's own, the newest first, and then the interrupted. */
  list(): Job[] {
    const interrupted = listInterrupted(this.workspace).filter(({ job }) => !this.#entries.has(job));
    return [...this.#own(), ...interrupted.map((job): Job => ({ ...BLANK, ...job, state: 'interrupted' }))];
  }

  get(id: string): Job {
    const job = this.#entries.get(id)?.job ?? this.list().find(({ job }) => job === id);
    if (job) return job;
    throw new NotFoundError(
      'There is no such job. It had ended, or not yet begun, when topictree restarted. The start page shows what is stored.',
    );
  }

  /** The job at work on a comparison, in whichever process, or else this server's latest. */
  ofComparison(comparison: string): Job | null {
    const other = this.#elsewhere().find(({ purpose }) => purpose.comparison === comparison);
    if (other) return { job: other.id, title: other.purpose.title, comparison, state: 'running', ...BLANK };
    return this.#own().find((job) => job.comparison === comparison) ?? null;
  }

  /** Gives the job once it has ended. One that had ended already stays as it was, but an interrupted one is forgotten. */
  async cancel(id: string): Promise<Job> {
    if (this.#elsewhere().some((other) => other.id === id)) {
      throw new WorkspaceError(
        'This job belongs to another topictree, such as a command in a terminal. Stop it there.',
      );
    }
    const [job, entry] = [this.get(id), this.#entries.get(id)];
    entry?.canceller.abort();
    await entry?.ended;
    // A cancelled job's process is killed, so its record is that of an interrupted one.
    if (this.workspace.jobs.interrupted().some((record) => record.id === id)) {
      const dismissal = this.runner.run({ kind: 'dismiss', input: id });
      await (entry
        ? Promise.race([dismissal.catch(() => {}), pause(CANCEL_PATIENCE_MS, 0, { ref: false })])
        : dismissal);
    }
    return job;
  }

  need(corpus: string): boolean {
    return [...this.#entries.values()].some((entry) => isActive(entry) && entry.corpus === corpus);
  }

  /** Whatever fails is tried again, and reported, when the run is browsed. */
  async #makeReady(run: string): Promise<void> {
    await pause(READY_DELAY_MS, 0, { ref: false });
    try {
      await makeReady(openRun(this.workspace, findRun(this.workspace, run)));
    } catch {
      return;
    }
  }

  #own(): Job[] {
    return [...this.#entries.values()].map(({ job }) => job).reverse();
  }

  #elsewhere() {
    return this.workspace.jobs.running().filter(({ id }) => !this.#entries.has(id));
  }
}
