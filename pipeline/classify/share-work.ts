import { setImmediate } from 'node:timers/promises';

/** Enough to keep a helper busy while this thread does a job of its own, and passes results on. */
const JOBS_PER_HELPER = 3;
/** This thread waits, and does not run further ahead, once so many results for each thread are held back. */
const WAITING_PER_THREAD = 6;
/** This thread fetches every job and passes on every result, and cannot keep up with more. */
const MOST_THREADS = 8;
/** It is done with so few characters before another could have started. */
const CHARACTERS_PER_THREAD = 3_000_000;

/** How many threads are worth starting beside this one, for texts of this length. */
export const helpersFor = (characters: number, threads: number): number =>
  Math.min(threads - 1, MOST_THREADS - 1, Math.floor(characters / CHARACTERS_PER_THREAD));

type Doer<Job, Result> = (job: Job) => Result | Promise<Result>;

/** Each job with its result, in order. Helpers work on other threads, and this one works whenever it would wait. */
export async function* shareWork<Job, Result>(
  jobs: Iterable<Job>,
  here: Doer<Job, Result>,
  helpers: ((job: Job) => Promise<Result>)[],
): AsyncGenerator<[Job, Result]> {
  const source = jobs[Symbol.iterator]();
  let next = source.next();
  const take = () => {
    const job = next.value as Job;
    next = source.next();
    return job;
  };
  const waiting: { job: Job; result: Result | Promise<Result>; isDone: boolean }[] = [];
  const canTake = () => !next.done && waiting.length < WAITING_PER_THREAD * (helpers.length + 1);
  const loads = helpers.map(() => 0);
  const handOut = () => {
    while (canTake() && Math.min(...loads) < JOBS_PER_HELPER) {
      const [job, idlest] = [take(), loads.indexOf(Math.min(...loads))];
      const task = { job, result: helpers[idlest](job), isDone: false };
      const end = () => {
        task.isDone = true;
        loads[idlest]--;
      };
      task.result.then(end, end);
      loads[idlest]++;
      waiting.push(task);
    }
  };

  while (!next.done || waiting.length > 0) {
    handOut();
    if (!waiting[0]?.isDone && canTake()) {
      const job = take();
      waiting.push({ job, result: await here(job), isDone: true });
    } else {
      const { job, result } = waiting.shift()!;
      yield [job, await result];
    }
    // Replies are heard only between turns of the event loop.
    await setImmediate();
  }
}
