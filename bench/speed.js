// node bench/speed.js [corpus…]: the tree beside its peers, and its kernel beside the limit that memory sets.
import { kernelTable } from './kernel.js';
import { contendersOn, race, RACE_COLUMNS } from './race.js';
import { printTable } from './support.js';

const TURNS = 5;

/** The flat peers take minutes on a large corpus, so there they have their turns only if FLAT is set. */
async function compareSpeed(name) {
  const { ours, theirs, matrix } = contendersOn(name);
  const flat = {
    'RcppML nmf': theirs('rcppml-nmf.R'),
    'scikit-learn KMeans': theirs('sklearn-fit.py', 'kmeans'),
    'scikit-learn NMF': theirs('sklearn-fit.py', 'nmf'),
  };
  const contenders = {
    'RcppML dclust': theirs('dclust.R'),
    'scikit-learn BisectingKMeans': theirs('sklearn-fit.py', 'bisecting'),
    tree: ours(),
    'tree, refine=false': ours('--set', 'refine=false'),
    ...((matrix.documents < 50_000 || process.env.FLAT) && flat),
  };
  printTable([name, ...RACE_COLUMNS], await race(contenders, Number(process.env.TURNS ?? TURNS)));
  printTable([`${name}, one thread`, 'ns for each non-zero', 'ratio to reading'], kernelTable(matrix));
}

for (const name of process.argv.length > 2 ? process.argv.slice(2) : ['20newsgroups', 'arxiv-100k'])
  await compareSpeed(name);
