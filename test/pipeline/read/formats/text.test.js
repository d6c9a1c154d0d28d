import { expect, test } from 'vitest';
import { read } from '../../../../pipeline/read/formats/text.js';
import { readWith } from '../../../support/read.js';

const text = (content, options) => readWith(read, 'a.txt', content, options);
const ANSWERS = ['Good, but slow', 'The bread was stale.', 'Cheap, clean, quiet', '"Never again', 'No view'];
const PARAGRAPH = [
  'The baker rose before dawn and lit the oven. Then she went to the',
  'store for flour, which had come in on the boat the night before and',
  'was still damp from the crossing. Nobody else was awake in the town',
  'at that hour.',
].join('\n');

test('a file among others is one document', async () => {
  expect((await text('one\r\ntwo', { alone: false })).rows).toEqual([{ id: 'a.txt', text: 'one\ntwo' }]);
});

test.each([ANSWERS.join('\n'), ANSWERS.join('\r\n\r\n'), ANSWERS.join('\n').replace('\nCheap', '\n\nCheap')])(
  'splits answers by line: %j',
  async (content) => {
    expect(await text(content)).toMatchObject({
      rows: ANSWERS.map((text) => ({ text })),
      findings: { split: 'lines' },
    });
  },
);

test.each(['\n\n', '\n \n\n', '\n'])('splits wrapped prose by paragraph, parted by %j', async (gap) => {
  const { rows, findings } = await text(Array(3).fill(PARAGRAPH).join(gap));
  expect(rows).toEqual(Array(3).fill({ text: PARAGRAPH }));
  expect(findings.split).toBe('paragraphs');
});

test('obeys --split', async () => {
  expect((await text(PARAGRAPH, { split: 'lines' })).rows).toHaveLength(4);
  expect((await text('a\nb', { split: 'none' })).rows).toHaveLength(1);
  expect((await text('a\nb\n\nc', { split: 'paragraphs', alone: false })).rows).toEqual([
    { id: 'a.txt#1', text: 'a\nb' },
    { id: 'a.txt#2', text: 'c' },
  ]);
});

test.each(['\t', ' '])("reads MALLET's form, parted by %j", async (gap) => {
  const rows = ANSWERS.map((text, at) => ({ id: `d${at}`, label: at % 2 ? 'inn' : 'shop', text }));
  const result = await text(rows.map((row) => Object.values(row).join(gap)).join('\n'));
  expect(result).toMatchObject({ rows, roles: { id: 'id', label: 'label', text: ['text'] } });
});

test('sees a table, but not in numbered or indented lines', async () => {
  expect((await text('id;text\n1;one\n2;two')).rows[1]).toEqual({ id: '2', text: 'two' });
  for (const start of [(at) => `${at + 1}. Note `, (at) => `${at + 1} The `, () => '\t']) {
    const lines = ANSWERS.map((answer, at) => start(at) + answer);
    expect((await text(lines.join('\n'))).rows).toEqual(lines.map((text) => ({ text })));
  }
});
