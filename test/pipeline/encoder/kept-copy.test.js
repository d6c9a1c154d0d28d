import { fork } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, test, vi } from 'vitest';
import { encodeTexts } from '../../../pipeline/embed/encode-texts.js';
import { openEncoder } from '../../../pipeline/encoder/open-encoder.js';
import { scratch } from '../../support/scratch.js';
import { writeTinyEncoder } from '../../support/tiny-encoder.js';

vi.mock('node:child_process', async (original) => {
  const real = await original();
  return { ...real, fork: vi.fn(real.fork) };
});

test('a kept model serves query after query, is replaced if it dies, and ends when idle', async () => {
  const { folder } = scratch();
  writeTinyEncoder(folder, [['cat'], ['bus']]);
  const encoder = await openEncoder(folder, { inform() {}, progress() {} });
  const expected = await encodeTexts(encoder, ['cat'], { threads: 1 });
  const ask = async () => expect(await encodeTexts(encoder.keptLoaded(), ['cat'], { threads: 1 })).toEqual(expected);
  const ending = async (end) => {
    const child = fork.mock.results.at(-1).value;
    end(child);
    await once(child, 'exit');
  };
  fork.mockClear();
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => vi.useRealTimers());

  await Promise.all([ask(), ask()]);
  vi.advanceTimersByTime(4 * 60_000);
  await ask();
  vi.advanceTimersByTime(4 * 60_000);
  await ask();
  expect(fork).toHaveBeenCalledTimes(1);
  await ending((child) => child.kill());
  await ask();
  expect(fork).toHaveBeenCalledTimes(2);
  await ending(() => vi.advanceTimersByTime(5 * 60_000));
});
