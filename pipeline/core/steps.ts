/**
 * Work that yields wherever it may have to wait for other machines. Done locally it never waits, so one text of an
 * algorithm serves callers that cannot await and callers that must.
 */
export type Steps<Result> = Generator<Promise<void> | void, Result, void>;

/** Does steps that have nothing to wait for. */
export function runSync<Result>(steps: Steps<Result>): Result {
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    if (step.value) throw new Error('These steps wait for something, and cannot be done at once.');
  }
}

export async function runAsync<Result>(steps: Steps<Result>): Promise<Result> {
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    await step.value;
  }
}
