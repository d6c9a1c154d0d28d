// node bench/speed.js [corpus…]: the fit and the whole command beside the peers, and the kernels beside their limit.
import { COMMAND_COLUMNS, timeCommand } from './command.js';
import { kernelTable } from './kernel.js';
import { contendersOn, race, RACE_COLUMNS } from './race.js';
import { printTable } from './support.js';

const TURNS = Number(process.env.TURNS ?? 5);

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
  printTable([name, ...RACE_COLUMNS], await race(contenders, TURNS));
  printTable([`${name}, one thread`, 'ns for each non-zero', 'ratio to reading'], kernelTable(matrix));
}

const corpora = process.argv.length > 2 ? process.argv.slice(2) : ['20newsgroups', 'arxiv-100k'];
for (const name of corpora) await compareSpeed(name);
printTable(COMMAND_COLUMNS, await timeCommand({ corpora, turns: TURNS }));
