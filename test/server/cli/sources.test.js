import { linkSync, readFileSync, renameSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fit } from '../../../server/actions/fit.js';
import { ingest } from '../../../server/actions/ingest.js';
import { placeMarks } from '../../../server/actions/source-marks.js';
import classifyCommand from '../../../server/cli/commands/classify.js';
import compareCommand from '../../../server/cli/commands/compare.js';
import exportCommand from '../../../server/cli/commands/export.js';
import { smallCorpus } from '../../support/corpora.js';
import { scratchWorkspace } from '../../support/workspace.js';
import Database from '../../support/sqlite.js';

const texts = smallCorpus().map(({ text }) => text);
const table = `text\n${texts.join('\n')}\n`;

function setUp() {
  const place = scratchWorkspace();
  const flags = { db: place.workspace.file, quiet: true, threads: 1 };
  const exportTo = (out, more) => exportCommand(['run-1'], { ...flags, out, ...more });
  return {
    ...place,
    flags,
    exportTo,
    run: (paths, more) => fit({ paths, name: 'notes', config: { k: 2 }, ...more }, place.context),
    writeMany: (count) =>
      Array.from({ length: count }, (_, at) => place.write(`in/f${at}.csv`, `text\n${texts[at % texts.length]}\n`)),
    async expectKept(file, write = exportTo) {
      const before = readFileSync(file);
      await expect(write(file)).rejects.toThrow(/was read from|own inputs/);
      expect(readFileSync(file)).toEqual(before);
    },
    /** Leaves the corpus as schema 5 stored it. */
    makeOld(paths) {
      const database = new Database(flags.db);
      database.exec('DELETE FROM sources');
      database
        .prepare("UPDATE corpora SET details = json_set(details, '$.sourceMarks', json(?))")
        .run(JSON.stringify(paths.slice(0, 100).flatMap(placeMarks)));
      database.close();
    },
  };
}

test.each(['new', 'old'])('the last of 101 files is kept, in a corpus that is %s', async (age) => {
  const { run, writeMany, expectKept, makeOld } = setUp();
  const files = writeMany(101);
  await run(files);
  if (age === 'old') makeOld(files);
  await expectKept(files[100]);
});

test.each(['new', 'old'])(
  "a folder's files are kept, but not exports beside them, in a corpus that is %s",
  async (age) => {
    const { run, write, path, expectKept, exportTo, makeOld } = setUp();
    const file = write('in/deep/a.csv', table);
    await run([path('in')]);
    if (age === 'old') makeOld([path('in')]);
    await expectKept(file);
    await exportTo(path('in/topics.csv'));
    await expect(exportTo(path('in/topics.csv'))).resolves.toBeUndefined();
  },
);

test('a file is known through links, as a copy that was given too, when appended, and after a move', async () => {
  const { run, write, path, expectKept, context } = setUp();
  const file = write('a.csv', table);
  await run([file]);
  symlinkSync(file, path('soft.csv'));
  linkSync(file, path('hard.csv'));
  const [copy, appended] = [write('copy/a.csv', table), write('more/b.csv', table)];
  expect((await ingest({ paths: [copy] }, context)).reused).toBe(true);
  await ingest({ paths: [path('more')], name: 'notes', append: true }, context);
  for (const out of [path('soft.csv'), path('hard.csv'), copy, appended]) await expectKept(out);
  renameSync(appended, path('moved.csv'));
  await expectKept(path('moved.csv'));
});

test('an export that was read is kept, and so are the companions of a matrix', async () => {
  const { run, write, path, exportTo, expectKept, flags } = setUp();
  await run([write('a.csv', table)]);
  await exportTo(path('topics.csv'));
  await run([path('topics.csv')], { name: 'again', read: { text: ['text'] } });
  await expectKept(path('topics.csv'), (out) => exportCommand(['again'], { ...flags, out }));
  await exportTo(path('topics.csv'));

  await exportTo(path('matrix'), { format: 'mtx' });
  await run([path('matrix/matrix.mtx')], { name: 'matrix' });
  const intoFolder = () => exportCommand(['matrix'], { ...flags, format: 'smallk', out: path('matrix') });
  await expectKept(path('matrix/documents.txt'), intoFolder);
});

test('compare and classify keep the sources too', async () => {
  const { run, write, path, exportTo, expectKept, flags } = setUp();
  const [source, fresh] = [write('in/a.csv', table), write('new/b.csv', table)];
  await run([path('in')]);
  await exportTo(path('a.model'), { format: 'model' });
  await expectKept(source, (out) => compareCommand(['notes'], { ...flags, k: [2], out }));
  for (const model of ['notes', path('a.model')])
    for (const file of [source, fresh])
      await expectKept(file, (out) => classifyCommand([model, path('new')], { ...flags, out }));
});
