// Time and peak memory of exports of arxiv-100k and of a tenth of it. Run: node bench/export.js
import { spawnSync } from 'node:child_process';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { BIN, CLASSES, corpusPath, printTable, scratch, topictree, workspaceFile } from './support.js';

const CORPUS = 'arxiv-100k';
/** Far less than the corpus's text, so an export that kept its rows would fail. */
const SMALL_HEAP_MB = 32;

// Linux counts in maxRSS what the parent held when it forked, so there the peak is read from /proc.
const REPORT_USAGE = `
  import { existsSync, readFileSync } from 'node:fs';
  process.on('exit', () => {
    const usage = process.resourceUsage();
    const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : '';
    console.log(JSON.stringify({ ...usage, maxRSS: Number(/VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? usage.maxRSS) }));
  });`;

function measure(run, format, nodeFlags = []) {
  const out = join(scratch, `out.${format}`);
  const node = [...nodeFlags, '--import', `data:text/javascript,${encodeURIComponent(REPORT_USAGE)}`];
  const command = [BIN, 'export', run, '--out', out, '--db', workspaceFile, '--quiet'];
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, [...node, ...command], { encoding: 'utf8' });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`The ${format} export failed: ${stderr}`);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(stdout);
  return {
    seconds,
    cpu: (userCPUTime + systemCPUTime) / 1e6,
    peak: (maxRSS * 1024) / 1e6,
    size: statSync(out).size / 1e6,
  };
}

const tenth = join(scratch, 'tenth.jsonl');
const lines = gunzipSync(readFileSync(corpusPath(CORPUS)))
  .toString()
  .trimEnd()
  .split('\n');
writeFileSync(tenth, lines.filter((_, at) => at % 10 === 0).join('\n'));

const rows = [tenth, corpusPath(CORPUS)].flatMap((path) => {
  const { run, corpus } = topictree('run', path, '-k', CLASSES[CORPUS]);
  return ['csv', 'xlsx'].map((format) => {
    const { seconds, cpu, peak, size } = measure(run, format);
    const confined = measure(run, format, [`--max-old-space-size=${SMALL_HEAP_MB}`]);
    const figures = [size.toFixed(0), seconds.toFixed(1), cpu.toFixed(1), peak.toFixed(0), confined.peak.toFixed(0)];
    return [format, corpus.documents.toLocaleString('en'), ...figures];
  });
});
printTable(
  ['format', 'documents', 'file, MB', 'seconds', 'CPU seconds', 'peak memory, MB', `with a ${SMALL_HEAP_MB} MB heap`],
  rows.toSorted(([a], [b]) => a.localeCompare(b)),
);
