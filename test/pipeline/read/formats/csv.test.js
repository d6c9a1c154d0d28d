import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { read } from '../../../../pipeline/read/formats/csv.js';
import { LIMITS } from '../../../../pipeline/read/limits.js';
import { readWith } from '../../../support/read.js';

const csv = (content, options) => readWith(read, 'a.csv', content, options);
const texts = ({ rows }) => rows.map(({ text }) => text);
const ROWS = [
  { id: '1', text: 'The bread was stale' },
  { id: '2', text: 'The mast broke' },
];

test.each([
  ['a sep= line', 'sep=:\nid:text\n1:The bread was stale\n2:The mast broke'],
  ['a title', 'Survey, May\n\nid;text\n1;The bread was stale\n2;The mast broke'],
  ['a padded title', 'Survey,\n,\nid,text\n1,The bread was stale\n2,The mast broke'],
  ['a note as wide as the table', 'Exported,1 May\n\nid,text\n1,The bread was stale\n2,The mast broke'],
  ['blank rows', '\nid|text\n|\n1|The bread was stale\n\n | \n2|The mast broke\n\n'],
  ['trailing separators', 'id\ttext\n1\tThe bread was stale\t\n2\tThe mast broke\t\n'],
  ['a Markdown fence', '```csv\nid,text\n1,The bread was stale\n2,The mast broke\n```\n'],
  ['mixed line ends', 'id,text\r\n1,The bread was stale\r2,The mast broke\n'],
  ['spaces around quoted cells', 'id,text\n1, "The bread was stale"\n2,"The mast broke" \n'],
])('reads a table with %s', async (_, content) => {
  expect(await csv(content)).toMatchObject({ rows: ROWS, warnings: [], skipped: [] });
});

test('numbers the columns when there is no header, and tells like names apart', async () => {
  const { rows, findings } = await csv('1,The bread was stale\n2,The mast broke');
  expect(rows[0]).toEqual({ 'column 1': '1', 'column 2': 'The bread was stale' });
  expect(findings).toMatchObject({ header: 0, separator: ',' });
  expect(Object.keys((await csv(',text,text\n0,a,b')).rows[0])).toEqual(['column 1', 'text', 'text (2)']);
});

test('knows a header by its contrast, whatever its words', async () => {
  const inferAnalysis =
    'When,What did you like least about your stay with us?\n2024-01-02,The beds\n2024-01-03,No view';
  expect((await csv(inferAnalysis)).rows).toHaveLength(2);
  expect(
    (await csv('PT\tAU\tTI\tPY\nJ\tLee, A\t"Rye" in bread\t2001\t\nJ\tWu, B\tOn masts\t2002\t\n')).rows[0],
  ).toEqual({
    PT: 'J',
    AU: 'Lee, A',
    TI: '"Rye" in bread',
    PY: '2001',
  });
});

test('says so when the first row may or may not be a header', async () => {
  expect((await csv('rye bread\ntall mast\nbright comet')).warnings).toEqual([expect.stringContaining('--header 0')]);
});

test('obeys --header and --separator, and refuses wrong ones', async () => {
  expect((await csv('a:b\nc:d\ne:f', { header: 2, separator: ':' })).rows).toEqual([{ c: 'e', d: 'f' }]);
  expect((await csv('id,text\n1,a', { header: 0 })).rows).toHaveLength(2);
  await expect(csv('a,b', { header: 5 })).rejects.toThrow(/--header/);
  await expect(csv('a,b', { separator: 'xy' })).rejects.toThrow(/--separator/);
});

test('takes the commas of a single column for text', async () => {
  const answers = ['Good, but slow', 'Cheap, clean, quiet', 'Late, again'];
  expect(texts(await csv(`text\n${answers.join('\n')}`))).toEqual(answers);
  expect((await csv(answers.join('\n'))).rows.map((row) => row['column 1'])).toEqual(answers);
});

test('loses nothing from ragged rows', async () => {
  const last = await csv('id,text\n1,Good, but slow\n2\n3,Fine');
  expect(texts(last)).toEqual(['Good, but slow', '', 'Fine']);
  expect(last.warnings).toEqual([expect.stringContaining('row 2')]);
  expect((await csv('text,n\nGood but slow,1,more\nFine,2')).rows[0]).toEqual({
    text: 'Good but slow',
    n: '1',
    'column 3': 'more',
  });
});

test('confines an unclosed quote to its line', async () => {
  for (const third of ['three', '"three"']) {
    const result = await csv(`id,text\n1,"one\n2,two\n3,${third}\n`);
    expect(texts(result)).toEqual(['"one', 'two', 'three']);
    expect(result.warnings).toEqual([expect.stringContaining('line 2')]);
  }
});

test('warns when two stray quotes enclose rows', async () => {
  expect((await csv('id,text\n1,"one\n2,two\n3,six 6"\n4,four')).warnings).toEqual([expect.stringContaining('line 2')]);
  expect((await csv('text\n"one\ntwo\nsix 6"\nfour')).warnings).toEqual([expect.stringContaining('--split lines')]);
});

test('reads quotes that are not doubled', async () => {
  const result = await csv('text,n\n"Rye" is best,1\na 6" nail,2\n"He said "no", twice",3\n"a \\"b\\"\nc",4');
  expect(texts(result)).toEqual(['"Rye" is best', 'a 6" nail', 'He said "no", twice', 'a "b"\nc']);
});

test('keeps the quotes of a tab-separated file that never quotes', async () => {
  const written = ['"It began well', 'and went on', 'to its end"', '"So it was"'];
  expect(texts(await csv(`id\ttext\n${written.map((text, at) => `${at}\t${text}`).join('\n')}`))).toEqual(written);
});

test('reads a cell of megabytes, and refuses one past the limit', async () => {
  const long = 'some words, "more"\n'.repeat(60_000);
  const result = await csv(`id,text\n1,"${long.replaceAll('"', '""')}"\n2,end`);
  expect(texts(result).map((text) => text.length)).toEqual([long.length, 3]);
  await expect(csv(`id,text\n1,a\n2,"${'a'.repeat(LIMITS.documentLength)}`)).rejects.toThrow(/line 3 .* limit/);
}, 30_000);

test('any table survives any separator, encoding, line end and piece size', async () => {
  const cell = fc.string({ unit: fc.constantFrom(...'ab é語,;|\t"\n\r\\') });
  const property = fc.asyncProperty(
    fc.array(fc.tuple(cell, cell), { minLength: 1 }),
    fc.constantFrom(...',;|\t'),
    fc.constantFrom('utf-8', 'utf-16le'),
    fc.constantFrom('\n', '\r\n', '\r'),
    fc.integer({ min: 1, max: 50 }),
    async (cells, separator, encoding, end, pieceSize) => {
      const rows = cells.map(([title, text], at) => ({ id: String(at), title, text }));
      const quote = (text) =>
        /["\r\n]/.test(text) || text.includes(separator) ? `"${text.replaceAll('"', '""')}"` : text;
      const lines = [Object.keys(rows[0]), ...rows.map(Object.values)].map((row) => row.map(quote).join(separator));
      expect((await csv(iconv.encode(lines.join(end), encoding), { pieceSize })).rows).toEqual(rows);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 300 });
}, 60_000);

test('rows survive the joins between blocks', async () => {
  const rows = Array.from({ length: 20_000 }, (_, at) => ({ id: String(at), text: `é "${at}"\r\nmore` }));
  const content = `id,text\r\n${rows.map(({ id, text }) => `${id},"${text.replaceAll('"', '""')}"\r\n`).join('')}`;
  const result = await csv(content);
  expect(result.rows).toEqual(rows);
  expect(result.warnings).toEqual([]);
});
