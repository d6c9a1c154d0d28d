import { isDeepStrictEqual } from 'node:util';
import { expect, test } from 'vitest';
import { parseAddress, withoutPasswords } from '../../../server/redis/address.js';
import { addressesOf, pack, unpack } from '../../../server/redis/chunk-manifest.js';

const counting = (Type, length) => Type.from({ length }, (_, at) => at);

test('plain data comes out of its chunks as it went in', async () => {
  const large = counting(Float64Array, 300_000).subarray(3);
  const data = {
    text: ['', 'half a pair \ud83d', '中文'],
    numbers: [NaN, -Infinity, -0, undefined, null],
    arrays: [counting(Uint8Array, 3), counting(Float32Array, 7).subarray(1), new Int32Array(0), large],
    again: large,
  };
  const { manifest, chunks } = pack(data);
  const opened = await unpack(JSON.parse(JSON.stringify(manifest)), async (address) => chunks.get(address));
  expect(isDeepStrictEqual(opened, data)).toBe(true);
  expect(opened.again === opened.arrays[3]).toBe(true);
  expect(Math.max(...[...chunks.values()].map(({ length }) => length))).toBe(2 ** 20);
});

test('a chunk is addressed by its content', () => {
  const values = counting(Uint32Array, 600_000);
  const before = addressesOf(pack({ values }).manifest);
  values[599_999] = 0;
  const after = addressesOf(pack({ values: values.slice() }).manifest);
  expect(after.map((address, at) => address === before[at])).toEqual([true, true, true, false]);
});

test('a URL gives a user, a password, a database and TLS', () => {
  const address = parseAddress('rediss://ann:p%2Fa@ss@[::1]/3');
  expect(address).toMatchObject({ host: '::1', port: 6379, db: 3, username: 'ann', password: 'p/a@ss', tls: true });
  expect(address.shown).toBe('[::1]:6379');
});

test.each([
  '',
  'host:6379',
  'http://:hunter2@host',
  'redis://u:12/hunter2@host',
  'redis://u:1#hunter2@h',
  'redis://:hunter2%@h',
])('the URL "%s" is refused without being repeated', (url) => {
  expect(() => parseAddress(url)).toThrow(/^(?!.*hunter2)--redis takes a URL like/);
  if (url.startsWith('redis')) expect(withoutPasswords(`There is no file ${url}.`)).not.toContain('hunter2');
});
