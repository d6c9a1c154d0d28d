import { expect, test } from 'vitest';
import { read } from '../../../../pipeline/read/formats/xls.js';
import { readWith } from '../../../support/read.js';
import { sampleFile } from '../../../support/sample-files.js';

const BOOK = sampleFile('answers.xls.gz');
const xls = (bytes, options) => readWith(read, 'a.xls', bytes, options);

test('reads Excel 97 cells, with strings that run over several records', async () => {
  const time = '09:30:00';
  expect((await xls(BOOK)).rows).toEqual([
    { id: '1', text: 'crème brûlée', date: '2024-01-01', time, score: '4.1', ok: 'TRUE', team: 'north' },
    { id: '2', text: 'rye '.repeat(2500), date: '2024-01-02', time, score: '-7', ok: 'FALSE', team: 'north' },
    {
      id: '3',
      text: `${'帆'.repeat(4500)} 👍`,
      date: '2024-01-03',
      time,
      score: '0.333333333333333',
      ok: 'FALSE',
      team: '',
    },
  ]);
});

test('obeys --sheet, and joins rich text', async () => {
  expect((await xls(BOOK, { sheet: 'lookup' })).rows).toEqual([{ note: 'plain bold' }, { note: 'after it' }]);
});

const words = (...values) => Buffer.from(Uint16Array.from(values).buffer);
function record(type, ...parts) {
  const data = Buffer.concat(parts.map((part) => Buffer.from(part)));
  return Buffer.concat([words(type, data.length), data]);
}

function excel95(...settings) {
  const [start, end] = [(kind) => record(0x809, words(0x500, kind)), record(0x0a)];
  const globals = (offset) => Buffer.concat([start(5), ...settings, record(0x85, words(offset, 0, 0), [1], 'S'), end]);
  const textFormula = record(0x06, words(0, 1, 0, 0, 0, 0, 0xffff));
  const chart = [start(0x20), record(0x204, words(5, 0, 0, 4), 'axis'), end];
  const cells = [record(0x204, words(0, 0, 0, 3), [0xf7, 0xe0, 0xe9]), textFormula, record(0x207, words(3), 'rye')];
  return Buffer.concat([globals(globals(0).length), start(0x10), ...chart, ...cells, end]);
}

test('reads Excel 95 text in its code page, and passes over a chart', async () => {
  const { rows } = await xls(excel95(record(0x42, words(1251))), { header: 0 });
  expect(rows.map(Object.values)).toEqual([['чай', 'rye']]);
});

test.each([
  ['WordDocument', /Word file \(\.doc\)\. Save it as docx/],
  ['PowerPoint Document', /PowerPoint file \(\.ppt\)/],
  ['__properties_version1.0', /Outlook message \(\.msg\)/],
  ['EncryptedPackage', /locked with a password/],
])('names a file whose stream is %s', async (stream, message) => {
  const bytes = Buffer.from(BOOK);
  bytes.write(stream, bytes.indexOf('Workbook', 0, 'utf16le'), 'utf16le');
  await expect(xls(bytes)).rejects.toThrow(message);
});

test('refuses a workbook that is locked or cut short', async () => {
  await expect(xls(excel95(record(0x2f, words(0))))).rejects.toThrow(/locked with a password/);
  await expect(xls(BOOK.subarray(0, 9000))).rejects.toThrow(/not a readable .xls workbook/);
});
