// node bench/baselines.js [corpus] [turns]: each flat baseline beside the best-known program of its kind.
import { contendersOn, race, RACE_COLUMNS } from './race.js';
import { printTable } from './support.js';

const [name = '20newsgroups', turns = 3] = process.argv.slice(2);
const { ours, theirs, theirsOnCounts } = contendersOn(name);
const pairs = {
  'nmf-flat': { 'scikit-learn NMF': theirs('sklearn-fit.py', 'nmf') },
  'dc-nmf': { 'RcppML nmf': theirs('rcppml-nmf.R') },
  'kmeans-flat': { 'scikit-learn KMeans': theirs('sklearn-fit.py', 'kmeans') },
  lda: { 'gensim, 10 passes': theirsOnCounts('gensim-lda.py') },
};
const rows = [];
for (const [method, peer] of Object.entries(pairs)) {
  rows.push(...(await race({ ...peer, [method]: ours('--method', method) }, Number(turns))));
}
printTable([name, ...RACE_COLUMNS.with(2, 'ratio to its peer')], rows);
