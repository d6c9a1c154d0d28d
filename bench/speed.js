// node bench/speed.js [corpus]: the time of a fit beside RcppML's dclust, taking turns on the same matrix.
import { join } from 'node:path';
import { nmi } from '../dist/pipeline/evaluate/nmi.js';
import { readDocuments } from '../dist/pipeline/index.js';
import { CLASSES, corpusPath, mean, median, peer, printTable, scratch, topictree } from './support.js';

const SEEDS = [1, 2, 3, 4, 5];
const name = process.argv[2] ?? '20newsgroups';
const k = CLASSES[name];

const first = topictree('run', corpusPath(name), '-k', k);
topictree('export', first.run, '--format', 'mtx', '--out', scratch);
const labels = (await readDocuments(corpusPath(name))).documents.map(({ label }) => label);

const ours =
  (...flags) =>
  (seed) => {
    const { seconds, scores, nodes } = topictree('run', first.corpus.name, '-k', k, '--seed', seed, ...flags);
    return { seconds: seconds.fit, nmi: scores.nmi, leaves: (nodes.length + 1) / 2 };
  };
const contenders = {
  'RcppML dclust': (seed) => {
    const { seconds, clusters } = peer('dclust.R', join(scratch, 'matrix.mtx'), k, seed);
    return { seconds, nmi: nmi(labels, clusters), leaves: new Set(clusters.filter(Boolean)).size };
  },
  tree: ours(),
  'tree, refine=false': ours('--set', 'refine=false'),
  'r2-nmf-hier': ours('--method', 'r2-nmf-hier'),
};

const rounds = SEEDS.map((seed) => Object.values(contenders).map((contender) => contender(seed)));
const figures = (at, figure) => rounds.map((round) => round[at][figure]);
const rows = Object.keys(contenders).map((contender, at) => {
  const seconds = figures(at, 'seconds');
  const range = `${Math.min(...seconds).toFixed(2)}–${Math.max(...seconds).toFixed(2)}`;
  const ratio = median(seconds) / median(figures(0, 'seconds'));
  return [
    contender,
    median(seconds).toFixed(2),
    range,
    ratio.toFixed(2),
    mean(figures(at, 'nmi')).toFixed(3),
    median(figures(at, 'leaves')),
  ];
});
printTable([`${name}, k = ${k}`, 'median seconds', 'range', 'ratio to dclust', 'mean NMI', 'leaves'], rows);
