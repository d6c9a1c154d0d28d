import { once } from 'node:events';
import { get } from 'node:http';
import { setTimeout as pause } from 'node:timers/promises';
import express from 'express';
import { expect, onTestFinished, test } from 'vitest';
import { InputError } from '../../../pipeline/core/errors.js';
import { zipped } from '../../../pipeline/write/zip.js';
import { answerErrors } from '../../../server/http/errors.js';
import { routerOf } from '../../../server/http/router.js';
import { seeded } from '../../support/corpora.js';

async function offer(content, name = 'file.txt') {
  const handle = () => ({ name, type: 'text/plain', content });
  const app = express().use(routerOf([{ method: 'get', path: '/', answer: 'file', handle }]), answerErrors(''));
  const server = app.listen(0, '127.0.0.1');
  onTestFinished(() => server.close().closeAllConnections());
  await once(server, 'listening');
  return `http://127.0.0.1:${server.address().port}/`;
}

test('a name in any script is kept, and nothing in it can leave the header or the folder', async () => {
  const dispositionOf = async (name) => (await fetch(await offer([], name))).headers.get('content-disposition');
  expect(await dispositionOf('../茶 "a"\r\n\u202e\'.csv')).toBe(
    `attachment; filename="__ _a_____.csv"; filename*=UTF-8''_%E8%8C%B6%20_a____%27.csv`,
  );
  expect(await dispositionOf(`${'x'.repeat(500)}.csv`)).toContain(`"${'x'.repeat(116)}.csv"`);
});

test.each([
  ['file', (content) => content],
  ['zip', (content) => zipped([['inside', content]])],
])('a %s is made no faster than it is taken, and no further once the client has gone', async (_, wrapped) => {
  const random = seeded(1);
  const noise = Uint8Array.from({ length: 2 ** 18 }, () => 256 * random());
  const ALL = 1000;
  let [made, closed] = [0, false];
  function* pieces() {
    try {
      while (made++ < ALL) yield noise;
    } finally {
      closed = true;
    }
  }
  const [response] = await once(get(await offer(wrapped(pieces()))), 'response');
  for (let before; before !== made; await pause(200)) before = made;
  response.destroy();
  await expect.poll(() => closed).toBe(true);
  expect(made).toBeLessThan(ALL / 4);
});

test('a failure is a refusal at the start, and a broken connection later', async () => {
  function* failing(...first) {
    yield* first;
    throw new InputError('The corpus has gone.');
  }
  const early = await fetch(await offer(failing('header')));
  expect([early.status, await early.json()]).toEqual([400, { error: 'The corpus has gone.' }]);
  expect(early.headers.has('content-disposition')).toBe(false);
  await expect(fetch(await offer(failing(new Uint8Array(9)))).then((late) => late.text())).rejects.toThrow();
});
