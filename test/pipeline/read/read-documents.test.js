import { strToU8, zipSync } from 'fflate';
import { readdirSync, symlinkSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readDocuments } from '../../../pipeline/index.js';
import { LIMITS } from '../../../pipeline/read/limits.js';
import { asCsv, asJsonLines, smallCorpus } from '../../support/corpora.js';
import { scratch } from '../../support/scratch.js';

const PNG = Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex');
const textsOf = ({ documents }) => documents.map(({ text }) => text);
const zip = (files) =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([name, content]) => [name, typeof content === 'string' ? strToU8(content) : content]),
    ),
  );

test('a folder gives its documents, with subfolders as classes, and lists what it skipped', async () => {
  const { write, path } = scratch();
  for (const { id, text, label } of smallCorpus()) write(`small/${label}/${id}.txt`, text);
  write('small/.DS_Store', Buffer.from([0, 0, 1, 2]));
  write('small/baking/photo.png', PNG);
  const { documents, skipped } = await readDocuments(path('small'));
  expect(documents).toHaveLength(60);
  expect(documents.slice(0, 4).map(({ id }) => id)).toEqual([3, 6, 9, 12].map((number) => `astronomy/d${number}.txt`));
  expect(documents[0]).toMatchObject({ label: 'astronomy', text: smallCorpus()[2].text });
  expect(skipped).toEqual([
    { source: path('small/.DS_Store'), reason: expect.stringMatching(/hidden/) },
    { source: path('small/baking/photo.png'), reason: expect.stringMatching(/picture/) },
  ]);
});

test.skipIf(process.platform === 'win32')('links that circle or lead nowhere are skipped', async () => {
  const { write, path } = scratch();
  ['a', 'b'].forEach((name) => write(`in/${name}.txt`, 'mast keel'));
  symlinkSync(path('in'), path('in/again'));
  symlinkSync(path('gone'), path('in/broken'));
  const { documents, skipped } = await readDocuments(path('in'));
  expect([documents.length, skipped.length]).toEqual([2, 2]);
});

test('a zip is read as a folder, through further layers, and nothing is written', async () => {
  const { write, folder } = scratch();
  const archive = zip({
    'top/sea/a.txt': 'mast keel',
    'top/sky/b.txt.gz': gzipSync('comet orbit'),
    'top/sky/more.zip': zip({ '../../escape.txt': 'planet' }),
    '__MACOSX/top/._a.txt': 'junk',
  });
  const read = await readDocuments(write('docs.zip', archive));
  expect(textsOf(read)).toEqual(['mast keel', 'comet orbit', 'planet']);
  expect(read.documents[0].id).toBe('top/sea/a.txt');
  expect(read.skipped).toHaveLength(1);
  expect(readdirSync(folder)).toEqual(['docs.zip']);
});

test('a table is the same zipped, gzipped or under a name that says nothing', async () => {
  const { write } = scratch();
  const csv = asCsv(smallCorpus());
  const files = {
    'a.zip': zip({ 'x/a.csv': csv }),
    'b.csv.gz': gzipSync(csv),
    c: csv,
    'd.dat': asJsonLines(smallCorpus()),
  };
  for (const [name, content] of Object.entries(files)) {
    expect((await readDocuments(write(name, content))).documents).toMatchObject(smallCorpus());
  }
});

test('damaged archives, and those that unpack beyond the limit, are refused', async () => {
  const { write } = scratch();
  const csv = asCsv(smallCorpus());
  await expect(readDocuments(write('cut.csv.gz', gzipSync(csv).subarray(0, 300)))).rejects.toThrow(
    /damaged or cut short/,
  );
  await expect(readDocuments(write('cut.zip', zip({ 'a.csv': csv }).subarray(0, 300)))).rejects.toThrow(
    /damaged or cut short/,
  );

  const bomb = Buffer.from(zip({ 'a.txt': 'mast' }));
  bomb.writeUInt32LE(LIMITS.smallArchive + 1, bomb.indexOf('PK\x01\x02') + 24);
  await expect(readDocuments(write('bomb.zip', bomb))).rejects.toThrow(/times its size/);
  const endless = Buffer.concat(Array(100).fill(gzipSync(Buffer.alloc(1 << 22, 'a'))));
  await expect(readDocuments(write('bomb.jsonl.gz', endless))).rejects.toThrow(/limit/);
  await expect(
    readDocuments(
      write(
        'deep.gz',
        [1, 2, 3, 4].reduce((inner) => gzipSync(inner), csv),
      ),
    ),
  ).rejects.toThrow(/layers deep/);
});

test('several files with different columns all give their text, and one bad file stops nothing', async () => {
  const { write } = scratch();
  const [a, b, c] = [0, 20, 40].map((from) => smallCorpus().slice(from, from + 20));
  const read = await readDocuments([
    write('a.csv', asCsv(a)),
    write('b.csv', asCsv(b.map(({ id, text }) => ({ TEXT: text, ID: id })))),
    write('broken.xlsx', 'PK\x03\x04 nothing'),
    write('c.jsonl', asJsonLines(c.map(({ id, text }) => ({ id, remark: text })))),
  ]);
  expect(read.documents).toMatchObject(smallCorpus().map(({ id, text }) => ({ id, text })));
  expect(read.documents[59].columns.file).toBe('c.jsonl');
  expect(read.skipped).toEqual([{ source: expect.stringMatching(/broken\.xlsx$/), reason: expect.any(String) }]);
});

test('duplicate ids are kept and reported', async () => {
  const records = smallCorpus().map((record, at) => ({ ...record, id: at < 3 ? '007' : record.id }));
  const { documents, warnings } = await readDocuments(scratch().write('a.csv', asCsv(records)));
  expect(documents).toMatchObject(records);
  expect(warnings).toEqual([expect.stringMatching(/2 duplicate ids \("007"\)/)]);
});

test('passages remember their source, and a lone document is cut without being asked', async () => {
  const { write, path } = scratch();
  const book = smallCorpus()
    .map(({ text }) => `${text}.`)
    .join('\n\n');
  ['one', 'two'].forEach((name) => write(`reports/${name}.md`, `# Report\n\n${book}`));
  expect((await readDocuments(path('reports'))).documents).toHaveLength(2);

  const { documents } = await readDocuments(path('reports'), { passages: true, passageWords: 40 });
  expect(documents[1]).toMatchObject({ id: 'one.md#2', columns: { source: 'one.md', title: 'Report' } });
  const ofOne = documents.filter(({ columns }) => columns.source === 'one.md');
  expect(ofOne.map(({ text }) => text).join('\n\n')).toBe(book);

  expect((await readDocuments(path('reports/one.md'))).documents.length).toBeGreaterThan(3);
  expect((await readDocuments(path('reports/one.md'), { passages: false })).documents).toHaveLength(1);
});

test('a row of totals is kept, and pointed out', async () => {
  const { documents, warnings } = await readDocuments(scratch().write('a.csv', `${asCsv(smallCorpus())}Total,,60\n`));
  expect(documents).toHaveLength(61);
  expect(warnings).toEqual([expect.stringMatching(/last row \("Total", "60"\)/)]);
});
