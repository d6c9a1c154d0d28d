import { spawn } from 'node:child_process';
import { copyFileSync, readdirSync, renameSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { MIGRATIONS } from '../../data/migrations.js';
import { listCorpora } from '../../server/actions/list.js';
import { findRun } from '../../server/actions/names.js';
import { reportRun } from '../../server/actions/show.js';
import { asCsv, seeded, themedCorpus } from '../support/corpora.js';
import { startServer } from '../support/server.js';
import { besideWorkspace, built, durableCommandLine, integrityOf, kill, outcomeOf } from './support.js';
import Database, { SQLITE_PACKAGE } from '../support/sqlite.js';

const firstRunOf = (cli) => cli.inspect((workspace) => reportRun(workspace, findRun(workspace, 'run-1')));

/** Kills a command after so long. If it had ended by then, the workspace is put back and the kill comes sooner. */
async function killWhileRunning(cli, args, milliseconds) {
  const before = cli.path('before.db');
  copyFileSync(cli.db, before);
  for (let delay = milliseconds; ; delay *= 0.75) {
    const child = cli.start(...args);
    const ended = outcomeOf(child);
    await pause(delay);
    child.kill('SIGKILL');
    const { signal, status } = await ended;
    if (signal === 'SIGKILL') return;
    expect(status).toBe(0);
    copyFileSync(before, cli.db);
  }
}

test('commands that are killed at random moments leave the workspace whole, and finished work as it was', async () => {
  const cli = durableCommandLine();
  const random = seeded(1);
  const finished = cli.json('run', 'small.csv');
  cli.write('large.csv', asCsv(themedCorpus({ each: 1000 })));
  for (const command of [
    'ingest large.csv',
    'run large.csv -k 3',
    'compare large.csv --methods tree --seeds 2',
    'edit large merge t3 t4',
    'remove large',
  ]) {
    const copy = cli.path('copy.db');
    copyFileSync(cli.db, copy);
    const started = performance.now();
    cli.output(...command.split(' '), '--db', copy);
    await killWhileRunning(cli, command.split(' '), (performance.now() - started) * (0.5 + random() / 2));

    expect(integrityOf(cli.db)).toEqual(['ok']);
    expect(firstRunOf(cli)).toEqual(finished);
    cli.inspect((workspace) => {
      for (const { id, documents } of workspace.corpora.list())
        expect([60, 3000]).toContain([...workspace.corpora.documents(id, documents)].length);
      for (const { run } of listCorpora(workspace).flatMap(({ runs }) => runs))
        expect([60, 3000]).toContain(reportRun(workspace, findRun(workspace, run)).nodes[0].size);
    });
    renameSync(copy, cli.db);
  }
});

/** Runs a script on the built workspace, which kills itself once it has written more than SQLite's cache holds. */
async function dieWriting(cli, script) {
  const prelude = `
    import Database from '${SQLITE_PACKAGE}';
    import { migrate, MIGRATIONS } from '${built('data/migrations.js')}';
    import { Workspace } from '${built('data/workspace.js')}';
    const file = process.argv[1];
    const die = () => process.kill(process.pid, 'SIGKILL');`;
  const child = spawn(process.execPath, ['--input-type=module', '-e', prelude + script, cli.db]);
  expect(await outcomeOf(child)).toMatchObject({ signal: 'SIGKILL', stderr: '' });
}

test("a kill inside a new workspace's first write, which has no log, is rolled back", async () => {
  const cli = durableCommandLine();
  await dieWriting(
    cli,
    `const workspace = new Workspace(file);
     workspace.write(() => die(workspace.corpora.add('x'.repeat(2e7), {}, workspace.corpora.stage())));`,
  );
  expect(besideWorkspace(cli)).toEqual(['workspace.db-journal']);
  expect(cli.inspect(listCorpora)).toEqual([]);
  expect(integrityOf(cli.db)).toEqual(['ok']);
  expect(besideWorkspace(cli)).toEqual([]);
});

test('a kill inside a migration leaves the version before it', async () => {
  const cli = durableCommandLine();
  const finished = cli.json('run', 'small.csv');
  await dieWriting(
    cli,
    `migrate(new Database(file).function('die', die), [
       ...MIGRATIONS, 'DROP TABLE histories; CREATE TABLE large AS SELECT zeroblob(2e7)', 'SELECT die()']);`,
  );
  expect(firstRunOf(cli)).toEqual(finished);
  const database = new Database(cli.db);
  expect(database.pragma('user_version', { simple: true })).toBe(MIGRATIONS.length);
  database.close();
});

test("the next server removes a killed server's uploads, and leaves a living one's", async () => {
  const cli = durableCommandLine();
  const doomed = await cli.serve();
  await doomed.upload({ 'a.txt': 'private' });
  await startServer({ db: cli.db });
  expect(readdirSync(cli.temp).filter((name) => name.includes('upload'))).toHaveLength(1);
  await kill(doomed.child);
  await startServer({ db: cli.db });
  expect(readdirSync(cli.temp).filter((name) => name.includes('upload'))).toEqual([]);
});
