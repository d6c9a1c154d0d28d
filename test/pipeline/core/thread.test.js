import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { builtFile } from '../../../pipeline/core/built-file.js';
import { cure, flag } from '../../../pipeline/core/cure.js';
import { InputError } from '../../../pipeline/core/errors.js';
import { Thread } from '../../../pipeline/core/thread.js';
import { scratch } from '../../support/scratch.js';

const SCRIPT = `
  import { InputError } from '${builtFile('pipeline/core/errors.js')}';
  import { serveThread } from '${builtFile('pipeline/core/thread.js')}';
  const kept = new Uint8Array([1, 2]);
  serveThread({
    async slow(value, { progress }) {
      await new Promise((resolve) => setTimeout(resolve, 120));
      progress(0.5);
      return value;
    },
    quick: (value) => value,
    give: (_, { transfer }) => (transfer([kept.buffer]), kept),
    left: () => kept.length,
    refuse(message) { throw new InputError(message); },
    advise(cure) { throw new InputError('Odd.', cure); },
    crash: () => new Promise(() => setImmediate(() => { throw new RangeError('gone'); })),
  });`;

function startThread() {
  const thread = new Thread(pathToFileURL(scratch().write('worker.mjs', SCRIPT)));
  onTestFinished(() => thread.stop());
  return thread;
}

test('each request gets its own reply and progress, though the first is slow', async () => {
  const [thread, told] = [startThread(), []];
  const replies = [thread.request('slow', 'a', (fraction) => told.push(fraction)), thread.request('quick', 'b')];
  expect(thread.pending).toBe(2);
  expect(await Promise.all(replies)).toEqual(['a', 'b']);
  expect([told, thread.pending]).toEqual([[0.5], 0]);
});

test('buffers can be handed over', async () => {
  const thread = startThread();
  expect([...(await thread.request('give'))]).toEqual([1, 2]);
  expect(await thread.request('left')).toBe(0);
});

test('an InputError stays one, and the thread works on', async () => {
  const thread = startThread();
  const error = await thread.request('refuse', 'Give more.').catch((error) => error);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toBe('Give more.');
  expect(await thread.request('quick', 1)).toBe(1);
});

test('a crash fails the requests that wait, and all later ones', async () => {
  const thread = startThread();
  for (const reply of [thread.request('crash'), thread.request('quick')]) await expect(reply).rejects.toThrow('gone');
  expect(thread.hasCrashed).toBe(true);
  await expect(thread.request('quick')).rejects.toThrow('gone');
});

test('a refusal keeps its cure', async () => {
  const advice = cure`Use ${flag('header', 0)}.`;
  const refusal = startThread().request('advise', advice);
  await expect(refusal).rejects.toMatchObject({ message: 'Odd. Use --header 0.', cure: advice });
});
