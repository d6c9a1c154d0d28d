// node bench/load.js [CORPUS] [SECONDS]: 50 readers browse a run without a pause, while the server fits that corpus again
// and again. It fails on any error, or if the server's memory is still growing at the end.
import { execFile } from 'node:child_process';
import { setTimeout as pause } from 'node:timers/promises';
import { promisify } from 'node:util';
import { CLASSES, corpusPath, median, printTable, quantile, topictree, withServer } from './support.js';

const [corpus = 'arxiv-100k', seconds = 60] = process.argv.slice(2);
const [READERS, PERIODS] = [50, 6];
/** From the period in the middle to the last. */
const MAX_GROWTH = 1.1;

const k = CLASSES[corpus];
const { run, nodes, roles, corpus: stored } = topictree('run', corpusPath(corpus), '-k', k);
const words = [...new Set(nodes.flatMap(({ terms }) => terms))];

let state = 1;
const below = (count) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * count);
const pick = (items) => items[below(items.length)];
const anyTopic = () => pick(nodes).id;

/** Searches, cuts and pages vary, so that a cache without a bound would show. */
const READS = [
  () => ['corpora'],
  () => ['jobs'],
  () => [`runs/${run}`, { cut: 2 + below(k) }],
  () => [`runs/${run}/topics/${anyTopic()}`],
  () => [`runs/${run}/documents`, { topic: anyTopic(), offset: 20 * below(5) }],
  () => [`runs/${run}/documents`, { q: `${pick(words)} ${pick(words)}` }],
  () => [`runs/${run}/documents/${below(stored.documents)}`],
  () => [`runs/${run}/matches`, { q: pick(words) }],
  () => [`runs/${run}/breakdown`, { topic: anyTopic(), by: roles.label }],
  () => [`runs/${run}/facets`],
];

const megabytesOf = async (pid) => (await promisify(execFile)('ps', ['-o', 'rss=', '-p', pid])).stdout * 1.024e-3;

const periods = Array.from({ length: PERIODS }, () => ({ waits: [], memory: [], errors: [], fits: 0 }));

await withServer(async (url, pid) => {
  const started = performance.now();
  const elapsedShare = () => (performance.now() - started) / (1000 * seconds);
  const now = () => periods[Math.min(PERIODS - 1, Math.floor(elapsedShare() * PERIODS))];
  const repeat = async (step) => {
    while (elapsedShare() < 1) await step().catch((error) => now().errors.push(error));
  };
  const ask = async (path, query, options) => {
    const response = await fetch(`${url}api/${path}?${new URLSearchParams(query)}`, options);
    if (!response.ok) throw new Error(`${response.url}: ${await response.text()}`);
    return response.json();
  };

  async function read() {
    const asked = performance.now();
    await ask(...pick(READS)());
    now().waits.push(performance.now() - asked);
  }
  async function fit() {
    const body = JSON.stringify({ corpus: stored.name, k, seed: below(1e6) });
    let job = await ask('jobs', {}, { method: 'POST', body });
    while (['waiting', 'running'].includes(job.state)) job = await pause(100).then(() => ask(`jobs/${job.job}`));
    if (job.state !== 'done') throw new Error(`A fit is ${job.state}: ${job.error}`);
    now().fits++;
  }
  async function weigh() {
    const megabytes = await megabytesOf(pid);
    now().memory.push(megabytes);
    await pause(500);
  }
  await Promise.all([fit, weigh, ...Array(READERS).fill(read)].map(repeat));
});

printTable(
  [`${corpus}, to second`, 'answers', 'errors', 'fits ended', 'median ms', '99% ms', "the server's MB"],
  periods.map(({ waits, errors, fits, memory }, at) =>
    [
      ((at + 1) * seconds) / PERIODS,
      waits.length,
      errors.length,
      fits,
      median(waits),
      quantile(waits, 0.99),
      median(memory),
    ].map(Math.round),
  ),
);

const [error] = periods.flatMap(({ errors }) => errors);
if (error) throw error;
const growth = median(periods.at(-1).memory) / median(periods[PERIODS / 2].memory);
if (growth > MAX_GROWTH) throw new Error(`Memory has not levelled off: it grew ${growth.toFixed(2)} times at the end.`);
