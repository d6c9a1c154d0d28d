// node bench/ablations.js [seeds] [method…]: each variant's NMI, and then that of the same fit with its own term off.
import { corpusPath, countClasses, entryOf, meanAndSd, printTable, topictree } from './support.js';

const [seeds = 3, ...chosen] = process.argv.slice(2);
const corpora = ['bbc', 'reuters-20', 'masakhanews-fr'];
const variants = topictree('methods').filter(
  ({ name, ablation }) => ablation && (chosen.length === 0 || chosen.includes(name)),
);
const entries = variants.flatMap(({ name, ablation }) => [name, entryOf(name, ablation)]);

const tables = corpora.map(
  (name) =>
    topictree('compare', corpusPath(name), '-k', countClasses(name), '--methods', entries.join(), '--seeds', seeds)
      .rows,
);
printTable(
  ['method', ...corpora.flatMap((name) => [name, 'term off'])],
  variants.map(({ name }, at) => [
    `\`${name}\``,
    ...tables.flatMap((rows) => rows.slice(2 * at, 2 * at + 2).map(({ nmi }) => meanAndSd(nmi))),
  ]),
);
