import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { recordJob } from '../../../server/actions/record-job.js';
import { scratchWorkspace } from '../../support/workspace.js';
import Database from '../../support/sqlite.js';

const PURPOSE = { kind: 'fit', title: 'notes' };

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** A workspace whose write lock is held until `release` is called. */
function busyWorkspace() {
  const { workspace, context } = scratchWorkspace();
  const writer = new Database(workspace.file).exec('BEGIN IMMEDIATE');
  onTestFinished(() => void writer.close());
  const titles = () => workspace.jobs.running().map(({ purpose }) => purpose.title);
  return { workspace, context, titles, release: () => writer.exec('COMMIT') };
}

test('a job that began during another write records itself while it waits for input', async () => {
  const { context, titles, release } = busyWorkspace();
  await recordJob(context, PURPOSE, async () => {
    await vi.advanceTimersByTimeAsync(1000);
    expect(titles()).toEqual([]);
    release();
    await vi.advanceTimersByTimeAsync(1000);
    expect(titles()).toEqual(['notes']);
  });
  expect(titles()).toEqual([]);
});

test('so does one that computes and gives timers no turn', async () => {
  const { context, titles, release } = busyWorkspace();
  await recordJob(context, PURPOSE, async ({ progress }) => {
    release();
    const later = vi.spyOn(performance, 'now').mockReturnValue(performance.now() + 1000);
    progress('fitting', 0.5);
    later.mockRestore();
    expect(titles()).toEqual(['notes']);
  });
});

test('a job that has stored its result is not recorded afterwards', async () => {
  const { workspace, context, titles, release } = busyWorkspace();
  await recordJob(context, PURPOSE, async ({ finishJob, progress }) => {
    release();
    workspace.write(finishJob);
    await vi.advanceTimersByTimeAsync(1000);
    progress('saving', 1);
    expect(titles()).toEqual([]);
  });
});

test('nor is one that failed', async () => {
  const { context, titles, release } = busyWorkspace();
  await expect(recordJob(context, PURPOSE, () => Promise.reject(new Error('Bad input')))).rejects.toThrow('Bad input');
  release();
  await vi.advanceTimersByTimeAsync(1000);
  expect(titles()).toEqual([]);
});
