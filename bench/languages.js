// node bench/languages.js [corpus…]: the tree against scikit-learn's NMF on the same matrix, by mean NMI of ten seeds.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { nmi } from '../dist/pipeline/evaluate/nmi.js';
import { CLASSES, corpusPath, mean, peer, printTable, scratch, topictree } from './support.js';

const SEEDS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
const SIZES = { ...CLASSES, 'masakhanews-fr': 5 };

function classesOf(name) {
  const lines = gunzipSync(readFileSync(corpusPath(name)))
    .toString()
    .trim()
    .split('\n');
  const labels = lines.map((line) => JSON.parse(line).label);
  const names = [...new Set(labels)];
  return labels.map((label) => names.indexOf(label));
}

const summary = (scores) =>
  `${mean(scores).toFixed(3)} (${Math.min(...scores).toFixed(3)} to ${Math.max(...scores).toFixed(3)})`;

const rows = [];
for (const name of process.argv.length > 2 ? process.argv.slice(2) : ['masakhanews-fr', 'bbc']) {
  const corpus = topictree('ingest', corpusPath(name)).corpus.name;
  const tree = SEEDS.map((seed) => topictree('run', corpus, '-k', SIZES[name], '--seed', seed).scores.nmi);
  const folder = join(scratch, name);
  topictree('export', corpus, '--format', 'mtx', '--out', folder);
  const classes = classesOf(name);
  const flat = [];
  for (const seed of SEEDS) {
    const { output } = await peer('sklearn-fit.py', join(folder, 'matrix.mtx'), SIZES[name], seed, 'nmf');
    flat.push(nmi(output.clusters, classes));
  }
  rows.push([name, SIZES[name], summary(tree), summary(flat)]);
}
printTable(['corpus', 'k', 'tree', "scikit-learn's NMF"], rows);
