// node bench/meaning.js [quality|speed|scale]: the tree with --meaning. PYTHON names a Python that has BERTopic, NATIVE a
// node_modules folder that has onnxruntime-node, and MULTILINGUAL another encoder for xsid-mixed.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { gunzipSync, gzipSync } from 'node:zlib';
import { nmi } from '../dist/pipeline/evaluate/nmi.js';
import { BIN, corpusPath, countClasses, printTable, scratch, topictree } from './support.js';

const { PYTHON = 'python3', NATIVE, MULTILINGUAL } = process.env;
const linesOf = (path) => gunzipSync(readFileSync(path)).toString().trim().split('\n');
const short = (value) => value.toFixed(3).slice(1);

/** In MB, with all its descendants: encoders run in child processes. */
function memoryOf(pid) {
  try {
    const own = Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) * 1.024e-3;
    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').split(' ').filter(Boolean);
    return children.reduce((sum, child) => sum + memoryOf(child), own);
  } catch {
    return 0;
  }
}

async function watched(command, args, env) {
  const started = performance.now();
  const child = spawn(command, args.map(String), {
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  let peak = 0;
  const polling = setInterval(() => (peak = Math.max(peak, memoryOf(child.pid))), 100);
  const [output] = await Promise.all([text(child.stdout), once(child, 'exit')]);
  clearInterval(polling);
  return { output: JSON.parse(output), seconds: (performance.now() - started) / 1000, peak: Math.round(peak) };
}

const RUNTIMES = { WebAssembly: { TOPICTREE_RUNTIME: 'wasm' }, ...(NATIVE && { native: { NODE_PATH: NATIVE } }) };
const ours = (db, env, ...args) =>
  watched(process.execPath, [BIN, 'run', ...args, '--meaning', '--json', '--quiet', '--db', join(scratch, db)], env);

const PARTS = {
  quality() {
    const corpora = ['banking77', 'massive-en', 'stackoverflow-titles', 'nhs-tree', 'bbc', 'xsid-mixed'];
    const rows = corpora.map((name) => {
      const meaning = name === 'xsid-mixed' && MULTILINGUAL ? ['--encoder', MULTILINGUAL] : ['--meaning'];
      const k = countClasses(name);
      const { rows, corpus } = topictree('compare', corpusPath(name), '-k', k, '--methods', 'tree', ...meaning);
      const ownSize = (topictree('run', corpus.name, ...meaning).nodes.length + 1) / 2;
      const byLanguage =
        name === 'xsid-mixed' && topictree('run', corpus.name, '-k', k, '--label', 'language', ...meaning);
      return [
        name,
        k,
        ...rows.map((row) => short(row.nmi.mean)),
        ownSize,
        byLanguage ? short(byLanguage.scores.nmi) : '',
      ];
    });
    printTable(['corpus', 'k', 'words alone', 'with meaning', 'leaves without -k', 'NMI with language'], rows);
  },

  async speed() {
    const rows = [];
    for (const size of [1000, 13_083]) {
      const [lines, path] = [linesOf(corpusPath('banking77')).slice(0, size), join(scratch, `${size}.jsonl.gz`)];
      writeFileSync(path, gzipSync(lines.join('\n')));
      const peer = await watched(PYTHON, [join(import.meta.dirname, 'peers/bertopic-script.py'), path, 77, 1]);
      const add = (name, { seconds, peak }, score) =>
        rows.push([size, name, seconds.toFixed(1), (seconds / peer.seconds).toFixed(2), peak, short(score)]);
      const classes = lines.map((line) => JSON.parse(line).label);
      add('BERTopic', peer, nmi(classes, peer.output.clusters));
      for (const [runtime, env] of Object.entries(RUNTIMES)) {
        for (const seed of runtime === 'WebAssembly' ? [1, 2] : [1]) {
          const run = await ours(`${size}-${runtime}.db`, env, path, '-k', 77, '--seed', seed);
          add(seed === 1 ? runtime : 'another seed', run, run.output.scores.nmi);
        }
      }
    }
    printTable(['texts', 'program', 'seconds', 'ratio to BERTopic', 'peak MB', 'NMI'], rows);
  },

  async scale() {
    const { output, seconds, peak } = await ours('scale.db', RUNTIMES.WebAssembly, corpusPath('arxiv-100k'), '-k', 65);
    printTable(
      ['corpus', 'seconds', 'peak MB', 'NMI'],
      [['arxiv-100k', seconds.toFixed(0), peak, short(output.scores.nmi)]],
    );
  },
};

for (const part of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)) await PARTS[part]();
