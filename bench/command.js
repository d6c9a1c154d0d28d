// The whole command, from a raw file to a stored tree in a new workspace, taking turns with a scikit-learn script.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { BIN, CLASSES, corpusPath, measuredTopictree, median, peer, printTable, scratch, timed } from './support.js';

export const COMMAND_COLUMNS = ['task', 'program', 'median seconds', 'range', 'ratio to the last', 'peak MB'];
const SMALL = { name: 'bbc', documents: 2000 };

async function inNewWorkspace(path, k, seed) {
  const db = join(scratch, 'command.db');
  for (const ending of ['', '-wal', '-shm']) rmSync(db + ending, { force: true });
  return measuredTopictree(['run', path, '-k', k, '--seed', seed], { db });
}

const started = (args) => async () => ({ seconds: (await timed(() => execFileSync(process.execPath, args))) / 1000 });

function smallFile() {
  const path = join(scratch, 'small.jsonl');
  const lines = gunzipSync(readFileSync(corpusPath(SMALL.name)))
    .toString()
    .split('\n');
  writeFileSync(path, lines.slice(0, SMALL.documents).join('\n'));
  return path;
}

/** A row for each program, which is a function of the seed. */
async function inTurns(task, programs, turns) {
  const results = Object.keys(programs).map(() => []);
  for (let seed = 1; seed <= turns; seed++)
    for (const [at, run] of Object.values(programs).entries()) results[at].push(await run(seed));
  const seconds = results.map((own) => own.map(({ seconds }) => seconds));
  return Object.keys(programs).map((program, at) => [
    task,
    program,
    median(seconds[at]).toFixed(2),
    `${Math.min(...seconds[at]).toFixed(2)}–${Math.max(...seconds[at]).toFixed(2)}`,
    seconds.length > 1 ? (median(seconds[at]) / median(seconds.at(-1))).toFixed(2) : '',
    median(results[at].map(({ peak }) => peak ?? '')),
  ]);
}

/** Rows under COMMAND_COLUMNS. */
export async function timeCommand({ corpora = ['20newsgroups', 'arxiv-100k'], turns = 5 } = {}) {
  const starts = { 'topictree --help': started([BIN, '--help']), 'Node, doing nothing': started(['-e', '0']) };
  const rows = await inTurns('starting', starts, 3 * turns);
  const small = smallFile();
  const onSmall = { topictree: (seed) => inNewWorkspace(small, CLASSES[SMALL.name], seed) };
  rows.push(...(await inTurns(`${SMALL.documents} documents of ${SMALL.name}`, onSmall, turns)));
  for (const name of corpora) {
    const [path, k] = [corpusPath(name), CLASSES[name]];
    const programs = {
      topictree: (seed) => inNewWorkspace(path, k, seed),
      'scikit-learn script': (seed) => peer('sklearn-script.py', path, k, seed),
    };
    rows.push(...(await inTurns(name, programs, turns)));
  }
  return rows;
}

if (process.argv[1] === import.meta.filename) {
  const corpora = process.argv.length > 2 ? process.argv.slice(2) : undefined;
  printTable(COMMAND_COLUMNS, await timeCommand({ corpora }));
}
