// node bench/machines.js [compare] [tree]: workers on this machine, through a redis-server on loopback. Linux only.
// The tree is on a million generated abstracts, or DOCUMENTS of them, with two workers, or WORKERS.
import { Redis } from 'ioredis';
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { freePort } from '../test/support/free-port.js';
import { ABSTRACTS, generate, TOPICS } from './generate.js';
import { BIN, corpusPath, measuredTopictree, median, printTable, scratch } from './support.js';

const COMPARISON = ['-k', 20, '--methods', 'nmf-flat,lda,a-mu,cf,lccf', '--seeds', 4];
const TURNS = Number(process.env.TURNS ?? 3);
const megabytes = (bytes) => Math.round(bytes / 1e6);
const peakOf = ({ pid }) => megabytes(1024 * /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]);

/** Runs a command with a new Redis and new workers of one thread each. */
async function withWorkers(count, args, db) {
  const port = await freePort();
  const url = `redis://127.0.0.1:${port}`;
  const server = spawn('redis-server', ['--port', port, '--bind', '127.0.0.1', '--save', ''], { stdio: 'ignore' });
  const redis = new Redis(url).on('error', () => {});
  await redis.ping();
  const workers = Array.from({ length: count }, () =>
    spawn(process.execPath, [BIN, 'worker', '--redis', url, '--threads', 1, '--json']),
  );
  try {
    await Promise.all(workers.map(({ stderr }) => once(stderr, 'data')));
    const coordinator = await measuredTopictree([...args, '--redis', url], { db });
    const stats = await redis.info('stats');
    const [into, outOf] = ['input', 'output'].map((way) => megabytes(stats.match(`total_net_${way}_bytes:(\\d+)`)[1]));
    return { ...coordinator, into, outOf, redisPeak: peakOf(server), workerPeaks: workers.map(peakOf) };
  } finally {
    for (const worker of workers) worker.kill();
    await Promise.all(workers.map((worker) => once(worker, 'exit')));
    redis.disconnect();
    server.kill();
  }
}

async function compare() {
  const seconds = { 1: [], 2: [] };
  for (let turn = 0; turn < TURNS; turn++) {
    for (const count of [1, 2]) {
      const db = join(scratch, `compare-${turn}-${count}.db`);
      const { corpus } = (await measuredTopictree(['ingest', corpusPath('reuters-20')], { db })).output;
      seconds[count].push((await withWorkers(count, ['compare', corpus.name, ...COMPARISON], db)).seconds);
    }
  }
  const rows = Object.entries(seconds).map(([count, times]) => [
    count,
    median(times).toFixed(1),
    `${Math.min(...times).toFixed(1)}–${Math.max(...times).toFixed(1)}`,
    (median(seconds[1]) / median(times)).toFixed(2),
  ]);
  printTable(['workers', 'median seconds', 'range', 'speed'], rows);
}

async function exportHash(run, db) {
  const hash = createHash('sha256');
  for await (const piece of spawn(process.execPath, [BIN, 'export', run, '--db', db]).stdout) hash.update(piece);
  return hash.digest('hex');
}

async function tree() {
  const file = join(scratch, 'abstracts.jsonl');
  const count = Number(process.env.WORKERS ?? 2);
  generate(file, { ...ABSTRACTS, documents: Number(process.env.DOCUMENTS ?? 1_000_000) });
  const [there, here] = ['there.db', 'here.db'].map((name) => join(scratch, name));
  const fit = ['run', file, '-k', TOPICS];
  const distributed = await withWorkers(count, fit, there);
  const exported = await exportHash(distributed.output.run, there);
  rmSync(there);
  // The budget that workers bring by default.
  const { streamed } = distributed.output;
  const local = await measuredTopictree([...fit, ...(streamed ? ['--memory', streamed.memory] : [])], { db: here });
  const rows = Object.entries({ 'on workers': distributed, locally: local }).map(
    ([name, { output, seconds, cpu, into, outOf, peak, redisPeak, workerPeaks }]) => [
      ...[name, seconds.toFixed(0), output.seconds.fit.toFixed(0), cpu.toFixed(0)],
      ...[into, outOf, peak, redisPeak, workerPeaks?.join(', ')],
    ],
  );
  const traffic = ['MB into Redis', 'MB out of it'];
  printTable(['', 'seconds', 'fit', "coordinator's CPU", ...traffic, 'peak MB: coordinator', 'Redis', 'workers'], rows);
  const isSame = exported === (await exportHash(local.output.run, here));
  console.log(`The two runs' exports are ${isSame ? 'identical' : 'DIFFERENT'}.`);
}

const PARTS = { compare, tree };
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)) await PARTS[name]();
