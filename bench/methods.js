// node bench/methods.js [seeds] [method…]: every method on bbc and reuters-20, with its time beside scikit-learn's NMF.
import { availableParallelism } from 'node:os';
import { contendersOn, race } from './race.js';
import { CLASSES, corpusPath, meanAndSd, measuredTopictree, printTable, topictree } from './support.js';

const [seeds = 3, ...chosen] = process.argv.slice(2);
const methods = chosen.length > 0 ? chosen : topictree('methods').map(({ name }) => name);
const [[, peerSeconds]] = await race({ peer: contendersOn('reuters-20').theirs('sklearn-fit.py', 'nmf') }, 3);

// Each method's first seed gets a process of its own, for its memory. The comparison then reuses that run.
const peaks = {};
const waiting = [...methods];
async function measureAll() {
  for (let method = waiting.shift(); method; method = waiting.shift()) {
    peaks[method] = (await measuredTopictree(['run', 'reuters-20', '-k', 20, '--method', method, '--threads', 1])).peak;
  }
}
await Promise.all(Array.from({ length: availableParallelism() }, measureAll));

const [bbc, reuters] = ['bbc', 'reuters-20'].map(
  (name) =>
    topictree('compare', corpusPath(name), '-k', CLASSES[name], '--methods', methods.join(), '--seeds', seeds).rows,
);
const rows = methods.map((method, at) => {
  const { seconds, supervised } = reuters[at];
  const times = [seconds.mean.toFixed(1), (seconds.mean / peerSeconds).toFixed(1)];
  return [
    `\`${method}\`${supervised ? ', with labels' : ''}`,
    meanAndSd(bbc[at].nmi),
    meanAndSd(reuters[at].nmi),
    ...times,
    peaks[method],
  ];
});
printTable(['method', 'bbc: NMI', 'reuters-20: NMI', 'seconds', `÷ scikit-learn's ${peerSeconds} s`, 'peak MB'], rows);
