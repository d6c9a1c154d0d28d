// node bench/quality.js [corpus…]: mean NMI of seeds 1 to 3, with k = the number of classes.
import { CLASSES, corpusPath, mean, printTable, topictree } from './support.js';

const SEEDS = [1, 2, 3];
const RECIPES = {
  tree: [],
  'tree, refine=false': ['--set', 'refine=false'],
  'r2-nmf-hier': ['--method', 'r2-nmf-hier'],
};

const rows = (process.argv.length > 2 ? process.argv.slice(2) : Object.keys(CLASSES)).map((name) => {
  const corpus = topictree('ingest', corpusPath(name)).corpus.name;
  const runs = Object.values(RECIPES).map((flags) =>
    SEEDS.map((seed) => topictree('run', corpus, '-k', CLASSES[name], '--seed', seed, ...flags)),
  );
  const outliers = Math.max(...runs[0].map(({ outliers, corpus }) => outliers / corpus.documents));
  const ownSize = (topictree('run', corpus).nodes.length + 1) / 2;
  const scores = runs.map((seeds) => mean(seeds.map(({ scores }) => scores.nmi)).toFixed(3));
  return [name, CLASSES[name], ...scores, `${(100 * outliers).toFixed(1)}%`, ownSize];
});
printTable(['corpus', 'k', ...Object.keys(RECIPES), "tree's outliers, at most", "tree's leaves without -k"], rows);
