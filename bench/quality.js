// node bench/quality.js [corpus…]: mean NMI of seeds 1 to 3, with k = the number of classes, and how far seeds agree.
import { CLASSES, corpusPath, printTable, topictree } from './support.js';

const short = (value) => value.toFixed(3).slice(1);

const rows = (process.argv.length > 2 ? process.argv.slice(2) : Object.keys(CLASSES)).map((name) => {
  const { corpus, rows } = topictree(
    'compare',
    corpusPath(name),
    '-k',
    CLASSES[name],
    '--methods',
    'tree,tree:refine=false',
  );
  const [{ nmi, stability, outliers }, rough] = rows;
  const ownSize = (topictree('run', corpus.name).nodes.length + 1) / 2;
  const figures = [`${short(nmi.mean)} ±${short(nmi.sd)}`, short(stability.mean), short(rough.nmi.mean)];
  return [name, CLASSES[name], ...figures, `${(100 * outliers.mean).toFixed(1)}%`, ownSize];
});
printTable(['corpus', 'k', 'NMI', 'NMI between seeds', 'NMI, refine=false', 'outliers', 'leaves without -k'], rows);
