import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test, vi } from 'vitest';
import { readingOrder } from '../../../pipeline/browse/order.js';
import { Thread } from '../../../pipeline/core/thread.js';
import { buildIndex } from '../../../pipeline/search/build-index.js';
import { findDocuments } from '../../../pipeline/search/find.js';
import { parseQuery } from '../../../pipeline/search/query.js';
import { languageOf } from '../../../server/actions/browse/derived.js';
import { keptOrder } from '../../../server/actions/browse/kept-values.js';
import { StoredIndex } from '../../../server/actions/browse/search-index.js';
import { openRun } from '../../../server/actions/open-run.js';
import { remove } from '../../../server/actions/remove.js';
import { built, integrityOf, outcomeOf } from '../../durable/support.js';
import { BIN } from '../../support/cli.js';
import { asJsonLines, themedCorpus } from '../../support/corpora.js';
import { startServer } from '../../support/server.js';
import { until } from '../../support/until.js';
import { scratchWorkspace } from '../../support/workspace.js';
import Database from '../../support/sqlite.js';

const EXTRAS = ['Zürich’s cafés', '我在北京大学学习', 'COVID-19 cases', '', 'cases of covid'];
/** Just too many to count as small. */
const DOCUMENTS = themedCorpus({ each: 701, words: 5 }).map((document, at) => ({
  ...document,
  text: `${document.text} ${EXTRAS[at % 5]}`,
  date: `${2000 + (at % 20)}-03-05`,
  region: ['north', 'south'][at % 2],
}));
const ALL_KINDS = ['column', 'column', 'column', 'dates', 'index', 'rankedColumns', 'topicSums'];

function storedIn(file) {
  const database = new Database(file);
  try {
    return database.prepare('SELECT id, kind FROM derived WHERE outline IS NOT NULL ORDER BY kind, id').all();
  } finally {
    database.close();
  }
}
const kindsIn = (file) => storedIn(file).map(({ kind }) => kind);

async function fitted() {
  const place = scratchWorkspace();
  await place.fitDocuments(DOCUMENTS, { k: 3 });
  return { ...place, file: place.workspace.file };
}

const startPreparer = (file) => spawn(process.execPath, [fileURLToPath(built('command/preparer.js')), file, '1']);
const QUIET = { status: 0, signal: null, stdout: '', stderr: '' };

test("an index stored in ranges finds what the exported page's index finds, and tells its progress", async () => {
  const { workspace, file } = await fitted();
  const opened = openRun(workspace, workspace.runs.get(1));
  const index = new StoredIndex(opened, 80_000);
  expect(index.done).toBe(0);
  await index.build();
  expect(kindsIn(file)).toEqual(['index', 'index', 'index']);
  expect(new StoredIndex(opened, 80_000).done).toBe(1);

  const { keys } = languageOf(opened);
  const whole = buildIndex(
    DOCUMENTS.map(({ text }) => [text]),
    keys,
  );
  for (const query of ['zurich', '大学', '"covid 19"', 'case covid', DOCUMENTS.at(-1).text]) {
    const found = await index.find(parseQuery(query), keys);
    expect(found).toContain(1);
    expect(found).toEqual(findDocuments(whole, parseQuery(query), keys));
  }
});

test('the stored reading order is that of the tree', async () => {
  const { workspace, file } = await fitted();
  const opened = openRun(workspace, workspace.runs.get(1));
  expect((await keptOrder(opened).get()).subarray()).toEqual(readingOrder(opened.whole));
  expect(kindsIn(file)).toEqual(['order']);
  const withTree = (change) => keptOrder({ ...opened, whole: { ...opened.whole, ...change } }).isReady();
  expect(withTree({ topics: opened.whole.topics.map((topic) => ({ ...topic, label: 'renamed' })) })).toBe(true);
  expect(withTree({ homes: opened.whole.homes.toReversed() })).toBe(false);
});

test('a server stores all after its job, and the next one builds nothing', async () => {
  const first = await startServer();
  await first.fit({ 'texts.jsonl': asJsonLines(DOCUMENTS) }, { k: 3 });
  await expect.poll(() => kindsIn(first.db)).toEqual(ALL_KINDS);
  const stored = storedIn(first.db);

  const request = vi.spyOn(Thread.prototype, 'request');
  onTestFinished(() => request.mockRestore());
  const second = await startServer({ db: first.db });
  expect(await second.get('/runs/run-1/search-index')).toEqual({ progress: 1 });
  const where = JSON.stringify({ region: 'north' });
  const paths = [
    'facets',
    'topics/t1',
    'timeline',
    'breakdown?by=label',
    'insights?quotes=0',
    'export?format=json&q=mast',
  ];
  for (const path of paths) await second.get(`/runs/run-1/${path}`);
  expect(await second.get(`/runs/run-1/documents?q=zurich&where=${where}&to=2000`)).toMatchObject({ total: 106 });
  await second.get('/runs/run-1?cut=2');
  expect(request).not.toHaveBeenCalled();
  expect(storedIn(first.db)).toEqual(stored);
});

test('two processes store each value once, and removing the run leaves none', async () => {
  const { workspace, file } = await fitted();
  expect(await Promise.all([file, file].map(startPreparer).map(outcomeOf))).toEqual([QUIET, QUIET]);
  expect(kindsIn(file)).toEqual(ALL_KINDS);
  expect(Math.max(...storedIn(file).map(({ id }) => id))).toBe(ALL_KINDS.length);
  // The matrix has one spelling of a word, and only the index has this one.
  const isSpelt = () => readFileSync(file).includes('covid\n');
  expect(isSpelt()).toBe(true);
  remove(workspace, 'run-1');
  expect([kindsIn(file), isSpelt()]).toEqual([[], false]);
});

test('after a kill the next process goes on, and removing the corpus leaves no word', async () => {
  const { workspace, file } = await fitted();
  const child = startPreparer(file);
  const closed = once(child, 'close');
  await until(() => storedIn(file).length > 0);
  child.kill('SIGKILL');
  await closed;
  const [earlier] = storedIn(file);
  await outcomeOf(startPreparer(file));
  expect([kindsIn(file), integrityOf(file)]).toEqual([ALL_KINDS, ['ok']]);
  expect(storedIn(file)).toContainEqual(earlier);
  remove(workspace, 'corpus');
  expect(readFileSync(file).includes('covid')).toBe(false);
  expect(await outcomeOf(startPreparer(file))).toEqual(QUIET);
});

test.skipIf(process.platform === 'win32')(
  'the process ends when the file goes, and does not make it again',
  async () => {
    const { workspace, file } = await fitted();
    // Another writer keeps it from finishing first.
    const writer = new Database(file).exec('BEGIN IMMEDIATE');
    const outcome = outcomeOf(startPreparer(file));
    await new Promise((resolve) => setTimeout(resolve, 400));
    rmSync(file);
    for (const connection of [writer, workspace]) connection.close();
    expect(await outcome).toEqual(QUIET);
    expect(await outcomeOf(startPreparer(file))).toEqual(QUIET);
    expect(existsSync(file)).toBe(false);
  },
);

test('a command says that it leaves the process, and ends without it', async () => {
  const { file } = await fitted();
  const script = `
    import { leavePreparer } from '${built('server/cli/leave-preparer.js')}';
    import { withWorkspace } from '${built('server/cli/with-workspace.js')}';
    await withWorkspace({ db: process.argv[1] }, (context) => {
      leavePreparer(context, 'run-1');
      leavePreparer(context, 'run-1', 1000);
    });`;
  const writer = new Database(file).exec('BEGIN IMMEDIATE');
  const { status, stderr } = spawnSync(process.execPath, ['--input-type=module', '-e', script, file], {
    encoding: 'utf8',
  });
  writer.close();
  expect([status, stderr]).toEqual([0, expect.stringMatching(/^run-1 is being made ready .*\n$/)]);
  await expect.poll(() => kindsIn(file)).toEqual(ALL_KINDS);
});

// A limit on the size of files stands in for a full disk.
test.skipIf(process.platform === 'win32')(
  'with no room a search still answers, and leaves nothing half made',
  async () => {
    const { workspace, file } = await fitted();
    workspace.close();
    const line = 'ulimit -f 80; exec "$0" "$1" --db "$2" export run-1 --search zurich';
    const { status, stdout, stderr } = spawnSync('sh', ['-c', line, process.execPath, BIN, file], { encoding: 'utf8' });
    expect([status, stderr, stdout.trim().split('\n').length]).toEqual([0, '', 1 + 421]);
    expect([kindsIn(file), integrityOf(file)]).toEqual([[], ['ok']]);
  },
);
