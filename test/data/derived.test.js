import { expect, onTestFinished, test, vi } from 'vitest';
import { loaded } from '../../pipeline/core/sliced.js';
import { smallCorpus } from '../support/corpora.js';
import { scratchWorkspace } from '../support/workspace.js';
import Database from '../support/sqlite.js';

const KEY = { corpus: 1, kind: 'test', basis: '[]', version: 1 };
const MINUTE = 60_000;

async function setUp() {
  const { workspace, fitDocuments } = scratchWorkspace();
  await fitDocuments(smallCorpus());
  const database = new Database(workspace.file);
  onTestFinished(() => database.close());
  const count = (table) => database.prepare(`SELECT count(*) FROM ${table}`).pluck().get();
  return { derived: workspace.derived, database, count };
}

test('a value comes back as it was, and any stretch of an array can be read alone', async () => {
  const { derived } = await setUp();
  const value = {
    few: Uint8Array.of(1, 2, 3),
    none: new Int32Array(0),
    many: Float64Array.from({ length: 9000 }, (_, at) => at / 7).subarray(5),
    texts: ['$', 'é\ud800'.repeat(9000)],
    map: new Map([['$', { sums: Float32Array.of(NaN, 0.5) }]]),
  };
  expect(derived.make(KEY, () => value, MINUTE)).toBeUndefined();
  const found = derived.find(KEY);
  expect(loaded(found)).toEqual(value);
  for (const range of [
    [0, 1],
    [1999, 2001],
    [2000, 4000],
    [8994, 8995],
    [7, 7],
  ])
    expect(found.many.subarray(...range)).toEqual(value.many.subarray(...range));
  derived.make(KEY, () => expect.unreachable(), MINUTE);
});

test('a value of another version is absent, and its parts go when it is made again', async () => {
  const { derived, count } = await setUp();
  derived.make(KEY, () => new Uint8Array(100_000), MINUTE);
  const newer = { ...KEY, version: 2 };
  expect(derived.find(newer)).toBeUndefined();
  derived.make(newer, () => Uint8Array.of(7), MINUTE);
  expect([derived.find(newer).subarray(), count('derived'), count('derived_parts')]).toEqual([Uint8Array.of(7), 1, 1]);
});

test('an unfinished value is left to its maker only while that lives and its claim lasts', async () => {
  const { derived, database } = await setUp();
  const leave = (maker, expires) => {
    derived.make(KEY, () => new Uint8Array(50_000), MINUTE);
    database.prepare('UPDATE derived SET outline = NULL, maker = ?, expires = ?').run(maker, expires);
    expect(derived.find(KEY)).toBeUndefined();
    const make = vi.fn(() => Uint8Array.of(1));
    derived.make(KEY, make, MINUTE);
    return make.mock.calls.length;
  };
  expect(leave(process.ppid, Date.now() - 1)).toBe(1);
  expect(leave(2 ** 31 - 2, Date.now() + MINUTE)).toBe(1);
  expect(derived.find(KEY).subarray()).toEqual(Uint8Array.of(1));
  expect(leave(process.ppid, Date.now() + MINUTE)).toBe(0);
});

test('a maker whose claim was taken over adds nothing to the value of the other', async () => {
  const { derived, count } = await setUp();
  const slow = () => (derived.make(KEY, () => Uint8Array.of(2), MINUTE), Uint8Array.of(1));
  expect(derived.make(KEY, slow, MINUTE)).toEqual(Uint8Array.of(1));
  expect([derived.find(KEY).subarray(), count('derived_parts')]).toEqual([Uint8Array.of(2), 1]);
});

test('a failure leaves no claim, and another writer only keeps the value from being stored', async () => {
  const { derived, database, count } = await setUp();
  expect(() => derived.make(KEY, () => JSON.parse('{'), MINUTE)).toThrow(SyntaxError);
  expect(count('derived')).toBe(0);
  derived.patienceMs = 0;
  database.exec('BEGIN IMMEDIATE');
  expect(derived.make(KEY, () => 'mine', MINUTE)).toBe('mine');
});

test('a run keeps the values of its last two trees', async () => {
  const { derived } = await setUp();
  const keys = ['a', 'b', 'c'].map((basis) => ({ ...KEY, run: 1, basis }));
  for (const key of keys) derived.make(key, () => [1], MINUTE);
  expect(keys.map((key) => derived.has(key))).toEqual([false, true, true]);
});
