// node bench/opening.js [DOCUMENTS] [MEMORY]: what a reader waits for when a new server opens a large run, on generated
// abstracts. The default, a million, needs about 6 GB of disk. With WORKSPACE set to a file, its newest run is opened.
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { ABSTRACTS, generate, TOPICS } from './generate.js';
import { median, printTable, scratch, timed, topictree, withServer, workspaceFile } from './support.js';

const SERVERS = 3;
const db = process.env.WORKSPACE ?? workspaceFile;
if (!process.env.WORKSPACE) {
  const file = join(scratch, 'abstracts.jsonl');
  generate(file, { ...ABSTRACTS, documents: Number(process.argv[2] ?? 1_000_000) });
  topictree('run', file, '-k', TOPICS, ...(process.argv[3] ? ['--memory', process.argv[3]] : []));
  rmSync(file);
}

const figures = new Map();
const note = (what, figure) => figures.set(what, [...(figures.get(what) ?? []), figure]);

async function clientOf(url) {
  const ask = async (path, query = {}) => {
    const response = await fetch(`${url}api/${path}?${new URLSearchParams(query)}`);
    if (!response.ok) throw new Error(`${response.url}: ${await response.text()}`);
    return response.json();
  };
  const [{ run }] = (await ask('corpora')).corpora[0].runs;
  return (path, query) => ask(`runs/${run}${path}`, query);
}

/** The command has left a process to store the index. This server helps with whatever is left. */
async function untilStored(url) {
  const get = await clientOf(url);
  await get('');
  while ((await get('/search-index')).progress < 1) await pause(500);
  await get('/insights');
}

/** The very first requests of a server, as when a link with a search in it is opened. */
async function search(url, word) {
  const get = await clientOf(url);
  const both = () => Promise.all([get('/matches', { q: word }), get('/documents', { q: word })]);
  note('the first search, with its page of results, ms', await timed(both));
}

async function filter(url) {
  const get = await clientOf(url);
  const columns = async () => get('/breakdown', { by: (await get('/facets')).columns[0].name, grouped: true });
  note("the filter's columns, with the values of the first, ms", await timed(columns));
}

async function browse(url, pid) {
  const get = await clientOf(url);
  const opened = performance.now();
  const sinceOpening = async (what, request) => {
    const answer = await request;
    note(`${what}, ms from opening`, performance.now() - opened);
    return answer;
  };

  const { nodes } = await sinceOpening('the tree, with its terms', get(''));
  // The page asks for the first two at once. It cuts the tree itself, and asks for documents at that cut.
  await Promise.all([
    sinceOpening("a topic's documents", get('/documents', { topic: nodes[0].id })),
    sinceOpening("a topic's counted terms", get(`/topics/${nodes[0].id}`)),
    sinceOpening('documents at a cut', get('/documents', { topic: nodes[1].id, cut: 10 })),
    sinceOpening("a cut's score against the classes", get('', { cut: 10 })),
  ]);

  await get('/matches', { q: nodes[1].terms[0] });
  note('a later search, ms', await timed(() => get('/matches', { q: nodes[2].terms[0] })));
  note('a search for "of the", ms', await timed(() => get('/matches', { q: '"of the"' })));
  note('a first document, its mix and similar ones, ms', await timed(() => get('/documents/1')));
  note('the summary, ms', await timed(() => get('/insights')));

  const status = `/proc/${pid}/status`;
  if (existsSync(status)) note("the server's peak, MB", /VmHWM:\s*(\d+)/.exec(readFileSync(status))[1] * 1.024e-3);
}

const waited = await timed(() => withServer(untilStored, db));
console.log(`All was stored after ${Math.round(waited / 1000)} s.\n`);
const word = await withServer(async (url) => (await (await clientOf(url))('')).nodes[1].terms[0], db);
for (let at = 0; at < SERVERS; at++) {
  for (const use of [(url) => search(url, word), filter, browse]) await withServer(use, db);
}
const summary = (all) => [median(all), Math.min(...all), Math.max(...all)].map(Math.round);
printTable(
  [`${SERVERS} new servers`, 'median', 'least', 'most'],
  [...figures].map(([what, all]) => [what, ...summary(all)]),
);
