import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { onTestFinished, vi } from 'vitest';
import { Workspace } from '../../data/workspace.js';
import { commandLine } from '../support/cli.js';
import { asCsv, smallCorpus } from '../support/corpora.js';
import { scratch } from '../support/scratch.js';
import { clientOf } from '../support/server.js';
import { until } from '../support/until.js';
import Database from '../support/sqlite.js';

/** A command line with small.csv at hand, and a temporary folder of its own. */
export function durableCommandLine() {
  const temp = scratch().folder;
  for (const name of ['TMPDIR', 'TEMP']) vi.stubEnv(name, temp);
  const cli = commandLine();
  onTestFinished(() => void vi.unstubAllEnvs());
  cli.write('small.csv', asCsv(smallCorpus()));

  /** Looks into the workspace from this process, which is quicker than a command. */
  const inspect = (look) => {
    const workspace = new Workspace(cli.db, { create: false });
    try {
      return look(workspace);
    } finally {
      workspace.close();
    }
  };
  const untilRecorded = (isMeant = () => true) =>
    until(() => existsSync(cli.db) && inspect(({ jobs }) => jobs.running().some(isMeant)));
  const serve = async () => {
    const child = cli.start('serve', '--port', 0, '--no-open');
    const [url] = await once(createInterface({ input: child.stdout }), 'line');
    return { child, url, ...clientOf(url) };
  };
  return { ...cli, temp, inspect, untilRecorded, serve };
}

export const besideWorkspace = ({ folder }) => readdirSync(folder).filter((name) => name.startsWith('workspace.db-'));

/** For a script in another process to import. */
export const built = (path) => new URL(`../../dist/${path}`, import.meta.url).href;

export async function outcomeOf(child) {
  const read = (stream) => (stream.destroyed ? '' : text(stream));
  const [stdout, stderr, [status, signal]] = await Promise.all([
    read(child.stdout),
    read(child.stderr),
    once(child, 'close'),
  ]);
  return { status, signal, stdout, stderr };
}

/** Resolves when the process, and any that shares its standard error, has ended. */
export function kill(child, signal = 'SIGKILL') {
  const outcome = outcomeOf(child);
  child.kill(signal);
  return outcome;
}

export function integrityOf(file) {
  const database = new Database(file);
  try {
    return [database.pragma('integrity_check', { simple: true }), ...database.pragma('foreign_key_check')];
  } finally {
    database.close();
  }
}
