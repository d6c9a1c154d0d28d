import fc from 'fast-check';
import { expect, test } from 'vitest';
import { read as readLines } from '../../../../pipeline/read/formats/json-lines.js';
import { read } from '../../../../pipeline/read/formats/json.js';
import { readWith } from '../../../support/read.js';

const json = (value, options) =>
  readWith(read, 'a.json', typeof value === 'string' ? value : JSON.stringify(value, null, 1), options);
const jsonLines = (content) => readWith(readLines, 'a.jsonl', content);
const ROWS = [
  { id: 'a1', text: 'rye bread' },
  { id: 'a2', text: 'tall mast' },
];

test.each([
  ['an array', ROWS],
  ['a nested array', { status: 'ok', tags: ['x'], result: { total: 2, items: ROWS } }],
  ['objects keyed by id', { a1: { text: 'rye bread' }, a2: { text: 'tall mast' } }],
  ['texts keyed by id', { a1: 'rye bread', a2: 'tall mast' }],
  ["pandas' columns", { id: { 0: 'a1', 1: 'a2' }, text: { 0: 'rye bread', 1: 'tall mast' } }],
  ['columns with an index', { text: { a1: 'rye bread', a2: 'tall mast' } }],
  ['lists as columns', { id: ['a1', 'a2'], text: ['rye bread', 'tall mast'] }],
  ["pandas' split form", { columns: ['id', 'text'], index: [0, 1], data: ROWS.map(Object.values) }],
  ['an array of rows', [['id', 'text'], ...ROWS.map(Object.values)]],
  ['JSON Lines', ROWS.map((row) => JSON.stringify(row)).join('\n')],
  ['one indented object after another', ROWS.map((row) => JSON.stringify(row, null, 1)).join('\n')],
])('reads %s', async (_, value) => {
  const { rows, warnings } = await json(value);
  expect({ rows, warnings }).toEqual({ rows: ROWS, warnings: [] });
});

test('reads strings, and lists of like records under their group', async () => {
  expect((await json(['a', 'b'])).rows).toEqual([{ text: 'a' }, { text: 'b' }]);
  expect((await json({ train: ROWS, test: ROWS })).rows.map(({ group }) => group)).toEqual([
    'train',
    'train',
    'test',
    'test',
  ]);
});

test('names a sizeable list that it leaves out', async () => {
  const { warnings } = await json({ posts: ROWS, users: [{ who: 'Ann' }, { who: 'Bo' }] });
  expect(warnings).toEqual([expect.stringContaining('"users"')]);
});

test('an object among other files is one document', async () => {
  const { rows } = await json({ title: 'Rye', parts: [{ text: 'one two' }, { text: 'three' }] }, { alone: false });
  expect(rows).toEqual([{ id: 'a.json', title: 'Rye', 'parts.text': 'one two; three' }]);
});

test('flattens fields and keeps the digits of numbers', async () => {
  const record = '{"id":12345678901234567890,"v":1.10,"by":{"name":"A \\"1.0\\\\"},"tags":["x","y"],"no":null}';
  const row = { id: '12345678901234567890', v: '1.10', 'by.name': 'A "1.0\\', tags: 'x; y', no: '' };
  expect((await json(`[${record}]`)).rows).toEqual([row]);
  expect((await jsonLines(record)).rows).toEqual([row]);
});

test('refuses JSON that is cut short, broken or too deep', async () => {
  await expect(json('[{"text":"a"},{"te')).rejects.toThrow(/a.json is not well-formed JSON/);
  await expect(json('[{"text":"a"} {"text":"b"}]')).rejects.toThrow(/a.json is not well-formed JSON/);
  await expect(json(`[\n${'"a",\n'.repeat(50)}"b" "a line with no comma before it"\n]`)).rejects.toThrow(/line 52/);
  await expect(json('['.repeat(100_000))).rejects.toThrow(/64 levels/);
});

test('reads an array that is named as JSON Lines', async () => {
  expect((await jsonLines(JSON.stringify(ROWS))).rows).toEqual(ROWS);
});

test('skips and lists bad lines', async () => {
  const deep = `${'{"a":'.repeat(100)}1${'}'.repeat(100)}`;
  const { rows, skipped } = await jsonLines(`{"text":"a","n":NaN}\n{"text":\n\n${deep}\n{"text":"b"}`);
  expect(rows).toEqual([{ text: 'a', n: '' }, { text: 'b' }]);
  expect(skipped.map(({ source }) => source)).toEqual(['a.jsonl, line 2', 'a.jsonl, line 4']);
});

test('an array and JSON Lines give the same rows', async () => {
  const records = fc.array(fc.dictionary(fc.string(), fc.jsonValue({ maxDepth: 3 }), { minKeys: 1 }));
  const property = fc.asyncProperty(records, async (values) => {
    const lines = await jsonLines(values.map((value) => JSON.stringify(value)).join('\n'));
    expect(lines.rows).toHaveLength(values.length);
    expect((await json(values, { pieceSize: 7 })).rows).toEqual(lines.rows);
  });
  await fc.assert(property, { seed: 1 });
});
