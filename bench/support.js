import { execFile, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';
import { gunzipSync } from 'node:zlib';

export const BIN = join(import.meta.dirname, '../dist/command/main.js');
export const CORPORA = process.env.CORPORA ?? join(import.meta.dirname, '../../shared/corpora');

/** The labelled corpora, and the number of classes in each. */
export const CLASSES = {
  '20newsgroups': 20,
  'reuters-20': 20,
  bbc: 5,
  'stackoverflow-titles': 20,
  banking77: 77,
  'arxiv-100k': 65,
};

export function corpusPath(name) {
  const path = join(CORPORA, `${name}.jsonl.gz`);
  if (!existsSync(path)) throw new Error(`There is no ${path}. Set CORPORA to the folder that holds the corpora.`);
  return path;
}

export function countClasses(name) {
  const lines = gunzipSync(readFileSync(corpusPath(name)))
    .toString()
    .trim()
    .split('\n');
  return new Set(lines.map((line) => JSON.parse(line).label)).size;
}

export const scratch = mkdtempSync(join(tmpdir(), 'topictree-bench-'));
export const workspaceFile = join(scratch, 'workspace.db');
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

const jsonFrom = (command, args) =>
  JSON.parse(execFileSync(command, args.map(String), { maxBuffer: 2 ** 28, stdio: 'pipe' }));

export const topictree = (...args) =>
  jsonFrom(process.execPath, [BIN, ...args, '--db', workspaceFile, '--json', '--quiet']);

/** Runs a program under GNU time, and gives its output with its seconds, CPU seconds and peak memory in MB. */
export async function measured(command, args) {
  const started = performance.now();
  const { stdout, stderr } = await promisify(execFile)('time', ['-f', '%U %S %M', command, ...args.map(String)], {
    maxBuffer: 2 ** 28,
  });
  const [user, system, kilobytes] = stderr.trim().split('\n').at(-1).split(' ').map(Number);
  const seconds = (performance.now() - started) / 1000;
  return { output: JSON.parse(stdout), seconds, cpu: user + system, peak: Math.round((kilobytes * 1024) / 1e6) };
}

export const measuredTopictree = (args, { nodeFlags = [], db = workspaceFile } = {}) =>
  measured(process.execPath, [...nodeFlags, BIN, ...args, '--db', db, '--json', '--quiet']);

/** Runs a script in bench/peers. Debian's scikit-learn belongs to Debian's own Python. */
export const peer = (script, ...args) =>
  measured(script.endsWith('.R') ? 'Rscript' : (process.env.PYTHON ?? '/usr/bin/python3'), [
    join(import.meta.dirname, 'peers', script),
    ...args,
  ]);

/** Each use gets a server that has prepared nothing yet. */
export async function withServer(use, db = workspaceFile) {
  const args = [BIN, 'serve', '--db', db, '--port', '0', '--no-open', '--quiet'];
  const server = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  try {
    const [url] = await once(createInterface({ input: server.stdout }), 'line');
    return await use(url, server.pid);
  } finally {
    server.kill();
    await once(server, 'exit');
  }
}

export async function timed(work) {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
export const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];
export const median = (values) => quantile(values, 0.5);

export function printTable(header, rows) {
  for (const row of [header, header.map(() => '---'), ...rows]) console.log(`| ${row.join(' | ')} |`);
  console.log(`\n${cpus().length} × ${cpus()[0].model.trim()}, Node ${process.versions.node}`);
}

/** A method with some options, as `compare --methods` takes it. */
export const entryOf = (method, options = {}) =>
  [method, ...Object.entries(options).map(([name, value]) => `${name}=${value}`)].join(':');

export const meanAndSd = (figure) =>
  figure ? `${figure.mean.toFixed(3)} ±${(figure.sd ?? 0).toFixed(3)}`.replaceAll('0.', '.') : '–';
