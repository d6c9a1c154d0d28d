// node bench/browser.js [corpus] [k]: how long the page waits for the server, and how soon the tree is drawn.
import { chromiumPath, launchChromium } from '../test/support/chromium.js';
import { seeded } from '../test/support/corpora.js';
import { corpusPath, median, printTable, quantile, timed, topictree, withServer } from './support.js';

const REQUESTS = 100;
const NAVIGATIONS = 5;
const [name = 'arxiv-100k', k = 200] = process.argv.slice(2);
if (!chromiumPath) throw new Error('There is no Chromium. Install it, or set CHROMIUM to its path.');

const { run, nodes, corpus } = topictree('run', corpusPath(name), '-k', k);
const random = seeded(1);
const below = (count) => Math.floor(random() * count);
const pick = (items) => items[below(items.length)];
const rows = [];

function report(what, times) {
  const figures = [median(times), quantile(times, 0.95), Math.max(...times)];
  rows.push([what, times.length, ...figures.map((time) => time.toFixed(0))]);
}

async function timeRequests(url) {
  const get = async (path, query = {}) => {
    const response = await fetch(`${url}api/runs/${run}${path}?${new URLSearchParams(query)}`);
    if (!response.ok) throw new Error(`${response.url}: ${await response.text()}`);
    return response.json();
  };
  const measure = async (what, request) => {
    const times = [];
    for (let at = 0; at < REQUESTS; at++) times.push(await timed(() => request(at)));
    report(what, times);
  };
  // The page asks for both: the documents, and where they fall in the tree.
  const search = (q) => Promise.all([get('/documents', { q }), get('/matches', { q })]);

  await get('');
  let indexed = false;
  const first = timed(() => search(nodes[0].terms[0])).finally(() => (indexed = true));
  const meanwhile = [];
  while (!indexed) {
    meanwhile.push(await timed(() => get('/documents', { topic: pick(nodes).id })));
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  report('first search, asked at once', [await first]);
  report('a page of documents meanwhile', meanwhile);
  const [{ columns }] = await Promise.all([get('/facets'), get(`/topics/${nodes[0].id}`), get('', { cut: 2 })]);

  // Queries are runs of words from the documents, so stop words come as often as they do in the text.
  const texts = [];
  for (let at = 0; at < REQUESTS; at++) {
    const { documents } = await get('/documents', { offset: below(corpus.documents), limit: 1 });
    texts.push(`${documents[0].title.text} ${documents[0].excerpt.text}`.match(/[\p{L}\p{N}]+/gu) ?? ['']);
  }
  const wordsFrom = (at, count) => texts[at].slice(below(texts[at].length - count)).slice(0, count);

  await measure("a topic's page of documents", () => {
    const { id, size } = pick(nodes);
    return get('/documents', { topic: id, offset: below(size) });
  });
  await get('/insights', { quotes: 0 });
  await measure('the table of topics', () => get('/insights', { quotes: 0 }));
  await measure('a cut', () => get('', { cut: 2 + below(k - 2) }));
  await measure('a search for words', (at) => search(wordsFrom(at, 1 + below(3)).join(' ')));
  await measure('a search for a phrase', (at) => search(`"${wordsFrom(at, 2 + below(3)).join(' ')}"`));
  await measure("a topic's terms and sentences", () => get(`/topics/${pick(nodes).id}`));
  await measure('a document, its mix and similar ones', () => get(`/documents/${below(corpus.documents)}`));
  await measure('a breakdown', () => get('/breakdown', { topic: pick(nodes).id, by: columns[0].name }));
  await measure('a timeline', () => get('/timeline', { topic: pick(nodes).id }));
}

async function timeNavigation(browser, url) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.goto(`${url}?run=${run}`, { waitUntil: 'commit' });
  const drawn = await page.waitForFunction(
    () => document.querySelector('.treemap .cell') && document.querySelector('[role=treeitem]') && performance.now(),
  );
  const time = await drawn.jsonValue();
  await page.close();
  return time;
}

await withServer(timeRequests);
const browser = await launchChromium();
try {
  const times = [];
  for (let at = 0; at < NAVIGATIONS; at++) times.push(await withServer((url) => timeNavigation(browser, url)));
  report('navigation to a drawn tree, new server', times);
} finally {
  await browser.close();
  printTable([`${name}, k = ${k}`, 'times', 'median ms', '95th percentile', 'slowest'], rows);
}
