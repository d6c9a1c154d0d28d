import type { Queue } from 'bullmq';
import type { JobOptions } from '../../pipeline/core/executor.js';
import type { WorkerMonitor } from './worker-monitor.js';
import type { Membership } from './membership.js';
import { commonQueue, jobId, ownQueue, type Answer, type JobData, type Notice } from './protocol.js';

/** For a job that throws, as one does whose thread runs out of memory. */
const RETRIES = { attempts: 3, backoff: { type: 'fixed', delay: 200 } };

export type Outcome = Answer | { failure: string };

interface Sent {
  queue: Queue<JobData, Answer>;
  progress: JobOptions['progress'];
  /** There may be news of it. */
  notified: boolean;
  wake?: () => void;
}

/** Puts jobs on BullMQ's queues, and follows each to its end. */
export class Dispatcher {
  readonly #sent = new Map<string, Sent>();
  #count = 0;

  constructor(
    private readonly membership: Membership,
    private readonly monitor: WorkerMonitor,
  ) {
    membership.listener.on('message', (_, message) => {
      const { job, fraction } = JSON.parse(message) as Notice;
      if (fraction === undefined) notify(this.#sent.get(job));
      else this.#sent.get(job)?.progress?.(fraction);
    });
    // Notices can be lost, and a job that vanished with Redis's memory sends none.
    monitor.on('looked', () => {
      if (this.#sent.size > 0) monitor.sayIfWaiting();
      this.#sent.forEach(notify);
    });
  }

  async dispatch(kind: string, data: JobData, { place, progress }: JobOptions): Promise<Outcome> {
    const { membership, monitor } = this;
    const seats = monitor.workers.flatMap((worker) => Array.from({ length: worker.threads }, () => worker));
    const home = place === undefined ? undefined : seats.at(place % seats.length);
    const queue = membership.queue(home ? ownQueue(home.id) : commonQueue(membership.self.version));
    const id = jobId(membership.self.id, ++this.#count);
    const sent: Sent = { queue, progress, notified: false };
    this.#sent.set(id, sent);
    try {
      await queue.add(kind, data, { jobId: id, ...RETRIES });
      for (;;) {
        if (!sent.notified) await new Promise<void>((resolve) => (sent.wake = resolve));
        sent.notified = false;
        const job = await queue.getJob(id);
        if (!job) return { lost: true };
        if (job.finishedOn) {
          await queue.remove(id);
          return job.returnvalue ?? { failure: job.failedReason };
        }
        // BullMQ hands on a dead worker's jobs to others on the same queue, and this queue has no others.
        if (home && !monitor.workers.some(({ id }) => id === home.id)) {
          await membership.clearAfter(home);
          return { lost: true };
        }
      }
    } finally {
      this.#sent.delete(id);
    }
  }

  /** Takes back the jobs that no worker has begun. */
  async withdraw(): Promise<void> {
    await Promise.all([...this.#sent].map(([id, { queue }]) => queue.remove(id)));
  }
}

function notify(sent: Sent | undefined): void {
  if (!sent) return;
  sent.notified = true;
  sent.wake?.();
}
