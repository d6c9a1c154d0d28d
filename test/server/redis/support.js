import { expect } from 'vitest';
import { asJsonLines, muddledCorpus } from '../../support/corpora.js';
import { startRedis } from '../../support/redis.js';

/** A fit of about a second. */
export const SLOW = ['-k', 6, '--method', 'lda', '--set', 'sweeps=2000'];
export const ENDLESS = ['-k', 6, '--method', 'lda', '--set', 'sweeps=100000'];

/** A Redis with the corpus in a file, and ways to hold a result on it against the local one. */
export async function setUp(whenDone, options) {
  const redis = await startRedis(whenDone, options);
  redis.write('texts.jsonl', asJsonLines(muddledCorpus()));
  const succeeded = async (running) => {
    const { status, stdout, stderr } = await running.ended;
    expect(status, stderr).toBe(0);
    return stdout;
  };
  const output = (...args) => succeeded(redis.topictree(args));
  const local = (...args) => output(...args, '--db', 'local.db');
  const command = (name, flags) => [name, 'texts.jsonl', '--language', 'en', '--json', ...flags];
  const onWorkers = (name, ...flags) => redis.topictree([...command(name, flags), '--redis', redis.url]);

  /** The same topics, and the same place and weight for every document. */
  async function expectLocalRun(running, ...flags) {
    const there = JSON.parse(await succeeded(running));
    const here = JSON.parse(await local(...command('run', flags)));
    expect({ ...there, run: '', seconds: 0 }).toEqual({ ...here, run: '', seconds: 0 });
    expect(await output('export', there.run)).toBe(await local('export', here.run));
  }

  async function expectLocalComparison(running, ...flags) {
    const figures = (report) => JSON.parse(report).rows.map((row) => ({ ...row, runs: row.runs.length, seconds: 0 }));
    const there = figures(await succeeded(running));
    expect(there).toEqual(figures(await local(...command('compare', flags))));
    expect(there.every(({ runs }) => runs > 0)).toBe(true);
  }
  return { ...redis, output, command, onWorkers, expectLocalRun, expectLocalComparison };
}
