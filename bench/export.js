// Time and peak memory of exports of arxiv-100k and of a tenth of it. Run: node bench/export.js
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { CLASSES, corpusPath, measuredTopictree, printTable, scratch, topictree } from './support.js';

const CORPUS = 'arxiv-100k';
/** Far less than the corpus's text, so an export that kept its rows would fail. */
const SMALL_HEAP_MB = 32;

async function measure(run, format, nodeFlags) {
  const out = join(scratch, `out.${format}`);
  const usage = await measuredTopictree(['export', run, '--out', out], { nodeFlags });
  return { ...usage, size: statSync(out).size / 1e6 };
}

const tenth = join(scratch, 'tenth.jsonl');
const lines = gunzipSync(readFileSync(corpusPath(CORPUS)))
  .toString()
  .trimEnd()
  .split('\n');
writeFileSync(tenth, lines.filter((_, at) => at % 10 === 0).join('\n'));

const rows = [];
for (const path of [tenth, corpusPath(CORPUS)]) {
  const { run, corpus } = topictree('run', path, '-k', CLASSES[CORPUS]);
  for (const format of ['csv', 'xlsx']) {
    const { seconds, cpu, peak, size } = await measure(run, format);
    const confined = await measure(run, format, [`--max-old-space-size=${SMALL_HEAP_MB}`]);
    const figures = [size.toFixed(0), seconds.toFixed(1), cpu.toFixed(1), peak, confined.peak];
    rows.push([format, corpus.documents.toLocaleString('en'), ...figures]);
  }
}
printTable(
  ['format', 'documents', 'file, MB', 'seconds', 'CPU seconds', 'peak memory, MB', `with a ${SMALL_HEAP_MB} MB heap`],
  rows.toSorted(([a], [b]) => a.localeCompare(b)),
);
