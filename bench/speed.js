// node bench/speed.js [corpus]: the time of the default fit beside RcppML's dclust.
import { contendersOn, race, RACE_COLUMNS } from './race.js';
import { printTable } from './support.js';

const name = process.argv[2] ?? '20newsgroups';
const { ours, theirs } = contendersOn(name);
const contenders = {
  'RcppML dclust': theirs('dclust.R'),
  tree: ours(),
  'tree, refine=false': ours('--set', 'refine=false'),
  'r2-nmf-hier': ours('--method', 'r2-nmf-hier'),
};
printTable([name, ...RACE_COLUMNS], await race(contenders, 5));
