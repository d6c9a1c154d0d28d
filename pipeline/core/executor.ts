import { randomUUID } from 'node:crypto';
import { InputError } from './errors.js';

/** The function behind each kind of job. The module that owns a job adds it here, with `declare module`. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Jobs {}

export type JobKind = keyof Jobs;
export type InputOf<Kind extends JobKind> = Parameters<Jobs[Kind]>[0];
export type ResultOf<Kind extends JobKind> = Awaited<ReturnType<Jobs[Kind]>>;

/**
 * A field of a job's input that later jobs need again, and that stays on the caller's disk. It is loaded only for a
 * worker that does not have it yet, and that worker keeps it.
 */
export class Resident<Data> {
  readonly key = randomUUID();

  constructor(readonly load: () => Data) {}
}

export type GivenInput<Kind extends JobKind> = {
  [Field in keyof InputOf<Kind>]: InputOf<Kind>[Field] | Resident<InputOf<Kind>[Field]>;
};

export interface JobOptions {
  /** Jobs with the same place go to the same worker where they can, since it has their data already. */
  place?: number;
  progress?: (fraction: number) => void;
}

/** What runs jobs: this machine's threads, or workers on others. */
export interface Executor {
  /** How many jobs are worth having under way at once. It changes as workers come and go. */
  readonly capacity: number;
  /**
   * Declares data that several jobs will have as a field of their input, so that it travels once. It must not change
   * until the function that this gives is called.
   */
  keep(data: object): () => void;
  /** The input must not change until the job has settled. */
  run<Kind extends JobKind>(kind: Kind, input: GivenInput<Kind>, options?: JobOptions): Promise<ResultOf<Kind>>;
  /** Gives back the memory that jobs have left in this process. */
  rest?(): Promise<void>;
}

/** The executor itself failed, not one job. */
export class ExecutorError extends InputError {}

/** How often to look whether the executor has grown while every job under way is a long one. */
const LOOK_AGAIN_MS = 500;

/** Starts work on each item as the executor has room. The first failure stops the starting, and is thrown at once. */
export async function forEachConcurrently<Item>(
  executor: Pick<Executor, 'capacity'>,
  items: Iterable<Item>,
  work: (item: Item) => Promise<void>,
): Promise<void> {
  const failures: unknown[] = [];
  let underWay = 0;
  let wake = () => {};
  const untilBelow = async (limit: () => number) => {
    while (failures.length === 0 && underWay >= limit()) await new Promise<void>((resolve) => (wake = resolve));
    if (failures.length > 0) throw failures[0];
  };
  const looking = setInterval(() => wake(), LOOK_AGAIN_MS);
  try {
    for (const item of items) {
      underWay++;
      void work(item)
        .catch((error) => failures.push(error))
        .then(() => {
          underWay--;
          wake();
        });
      await untilBelow(() => executor.capacity);
    }
    await untilBelow(() => 1);
  } finally {
    clearInterval(looking);
  }
}

/** Starts work on each item, a few ahead of the caller, and yields the results in order. */
export async function* inOrder<Item, Result>(
  executor: Pick<Executor, 'capacity'>,
  items: Iterable<Item>,
  start: (item: Item) => Promise<Result>,
): AsyncGenerator<Result> {
  const underWay: Promise<Result>[] = [];
  for (const item of items) {
    const result = start(item);
    // A failure is thrown when its turn comes, and must not count as unhandled before then.
    result.catch(() => {});
    underWay.push(result);
    while (underWay.length >= 2 * executor.capacity) yield await underWay.shift()!;
  }
  while (underWay.length > 0) yield await underWay.shift()!;
}
