import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { request } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { writeToFile } from '../../server/cli/write-out.js';
import { scratch } from '../support/scratch.js';
import { besideWorkspace, built, durableCommandLine, kill, outcomeOf } from './support.js';
import Database from '../support/sqlite.js';

test('a closed pipe is no error, and work goes on though nobody reads its notes', async () => {
  const cli = durableCommandLine();
  const without = (stream, ...args) => {
    const child = cli.start(...args);
    child[stream].destroy();
    return outcomeOf(child);
  };
  const compared = await without('stderr', 'compare', 'small.csv', '--methods', 'tree', '--seeds', 1, '--json');
  expect(JSON.parse(compared.stdout).rows[0].runs).toEqual(['run-1']);
  expect((await without('stderr', 'show', 'run-9')).status).toBe(2);
  for (const args of [['show', 'run-1'], ['export', 'run-1'], ['--help']])
    expect(await without('stdout', ...args)).toMatchObject({ status: 0, stderr: '' });
  expect(besideWorkspace(cli)).toEqual([]);
});

test('an export that is stopped leaves the older file, and its part goes at once or with the next export', async () => {
  const { folder, write } = scratch();
  const file = write('topics.csv', 'older');
  const script = `
    import { writeToFile } from '${built('server/cli/write-out.js')}';
    await writeToFile(process.argv[1], (async function* () {
      yield Buffer.from('half');
      console.log('writing');
      await new Promise(() => setInterval(() => {}, 1000));
    })());`;
  for (const [signal, files] of [
    ['SIGINT', 1],
    ['SIGKILL', 2],
  ]) {
    const child = spawn(process.execPath, ['--input-type=module', '-e', script, file]);
    await once(child.stdout, 'data');
    expect((await kill(child, signal)).signal).toBe(signal);
    expect(readFileSync(file, 'utf8')).toBe('older');
    expect(readdirSync(folder)).toHaveLength(files);
  }
  await writeToFile(file, ['newer']);
  expect(readdirSync(folder)).toEqual(['topics.csv']);
});

test('Ctrl-C stops a server whose edit waits for another writer', async () => {
  const cli = durableCommandLine();
  cli.output('run', 'small.csv');
  const server = await cli.serve();
  const rename = (revision) => ({ edit: 'rename', topic: 't1', label: `${revision}`, revision });
  await server.post('/runs/run-1/edits', rename(0));
  const writer = new Database(cli.db).exec('BEGIN IMMEDIATE');
  onTestFinished(() => void writer.close());
  const headers = { 'content-type': 'application/json', expect: '100-continue' };
  const waiting = request(new URL('/api/runs/run-1/edits', server.url), { method: 'POST', headers });
  await once(
    waiting.on('error', () => {}),
    'continue',
  );
  await new Promise((sent) => waiting.end(JSON.stringify(rename(1)), sent));
  // The edit arrived first, so the server has read it by the time it answers this.
  await server.get('/runs/run-1');
  // A server ends by the signal only if it has an edit that it cannot stop.
  expect((await kill(server.child, 'SIGINT')).signal).toBe('SIGINT');
  expect(cli.inspect(({ runs }) => runs.get(1).step)).toBe(1);
});
