// The Reuters protocol of the LCCF paper (Cai, He and Han, 2011): node bench/lccf-protocol.js [draws]
// A draw picks k classes at random, for each k from 2 to 10, and has every method sort their documents into k topics.
import { availableParallelism } from 'node:os';
import { once } from 'node:events';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { accuracy } from '../dist/pipeline/evaluate/agreement.js';
import { contingency } from '../dist/pipeline/evaluate/contingency.js';
import { entropy } from '../dist/pipeline/evaluate/nmi.js';
import { readDocuments } from '../dist/pipeline/index.js';
import { deriveSeed, sample, seededRandom } from '../dist/pipeline/matrix/random.js';
import { range } from '../dist/pipeline/matrix/rows.js';
import { selectDocuments, withoutEmptyDocuments } from '../dist/pipeline/core/sparse-matrix.js';
import { resolveOptions } from '../dist/pipeline/core/options.js';
import { presetOf } from '../dist/pipeline/methods/published.js';
import { findMethod } from '../dist/pipeline/methods/registry.js';
import { resolveTextOptions } from '../dist/pipeline/text/options.js';
import { buildTermMatrix } from '../dist/pipeline/text/term-matrix.js';
import { tfIdf } from '../dist/pipeline/vectors/tf-idf.js';

// It makes a scratch folder, which a stopped thread would leave behind.
const { corpusPath, mean, printTable } = isMainThread ? await import('./support.js') : {};

const SIZES = [2, 3, 4, 5, 6, 7, 8, 9, 10];
const PAPER_DRAWS = 50;
/** Each method runs as its paper prints it, which gives lccf λ = 100, from one random start. */
const SHARED_OPTIONS = { preset: 'paper', start: 'random' };

/** `published` is the mean over k in the paper's tables 6 and 7, on its own 41 classes. */
const CONTENDERS = [
  { name: 'nmf-flat', ncw: false, published: { accuracy: 0.591, nmi: 0.437 } },
  { name: 'nmf-flat', ncw: true, published: { accuracy: 0.711, nmi: 0.558 } },
  { name: 'cf', ncw: false, published: { accuracy: 0.601, nmi: 0.443 } },
  { name: 'cf', ncw: true, published: { accuracy: 0.715, nmi: 0.56 } },
  { name: 'lccf', ncw: false, published: { accuracy: 0.679, nmi: 0.489 } },
  { name: 'lccf', ncw: true, published: { accuracy: 0.767, nmi: 0.593 } },
];

/** The whole corpus is weighted once, and draws take their rows from it. */
async function loadCorpus() {
  const { documents } = await readDocuments(corpusPath('reuters-30'));
  const texts = documents.map(({ text }) => text);
  const { counts } = await buildTermMatrix(texts, resolveTextOptions({}), { threads: 1, progress() {} });
  const { matrix, kept } = withoutEmptyDocuments(tfIdf(counts));
  const names = [...new Set(documents.map(({ label }) => label))].sort();
  return { matrix, classes: kept.map((document) => names.indexOf(documents[document].label)), count: names.length };
}

/** The paper divides the mutual information by the larger entropy, not by their mean. */
function scoresOf(classes, clusters) {
  const { table } = contingency(classes, clusters);
  const total = (counts) => counts.reduce((sum, count) => sum + count, 0);
  const margins = [table, table[0].map((_, column) => table.map((row) => row[column]))];
  const [first, second] = margins.map((rows) => entropy(rows.map(total)));
  const joint = entropy(table.flat().filter((count) => count > 0));
  return { accuracy: accuracy(table), nmi: (first + second - joint) / Math.max(first, second) };
}

/** Every contender's scores on the same documents. */
async function runTrial({ matrix, classes, count }, { draw, k }) {
  const seed = deriveSeed(draw, k);
  const chosen = sample(range(count), k, seededRandom(deriveSeed(seed, 0)));
  const rows = range(classes.length).filter((row) => chosen.includes(classes[row]));
  const input = { matrix: selectDocuments(matrix, rows), k, seed, threads: 1, progress() {} };
  const truth = rows.map((row) => classes[row]);
  const scores = [];
  for (const { name, ncw } of CONTENDERS) {
    const method = findMethod(name);
    const given = { ...SHARED_OPTIONS, ncw };
    const options = resolveOptions(name, method.options, { ...presetOf(method, given), ...given });
    const { homes } = await method.fit(input, options);
    scores.push(scoresOf(truth, homes));
  }
  return scores;
}

/** A thread for each core takes the next trial when it is free. */
async function runAll(corpus, trials) {
  const waiting = [...trials];
  const work = async () => {
    const worker = new Worker(import.meta.filename, { workerData: corpus });
    for (let trial = waiting.pop(); trial; trial = waiting.pop()) {
      worker.postMessage(trial);
      [trial.scores] = await once(worker, 'message');
      if (process.stderr.isTTY) process.stderr.write(`${waiting.length} trials to go \r`);
    }
    await worker.terminate();
  };
  await Promise.all(Array.from({ length: Math.min(availableParallelism(), trials.length) }, work));
}

function report(trials, measure, title) {
  const rows = CONTENDERS.map(({ name, ncw, published }, at) => {
    const means = SIZES.map((size) =>
      mean(trials.filter(({ k }) => k === size).map(({ scores }) => scores[at][measure])),
    );
    return [
      `\`${name}\`${ncw ? ', NCW' : ''}`,
      ...[...means, mean(means), published[measure]].map((value) => value.toFixed(3)),
    ];
  });
  console.log();
  printTable([`${title}, k =`, ...SIZES, 'mean', 'published mean'], rows);
}

if (isMainThread) {
  const draws = Number(process.argv[2] ?? PAPER_DRAWS);
  if (!Number.isInteger(draws) || draws < 1) throw new Error('The number of draws must be a whole number from 1.');
  const corpus = await loadCorpus();
  const trials = Array.from({ length: draws }, (_, draw) => SIZES.map((k) => ({ draw, k }))).flat();
  const started = performance.now();
  await runAll(corpus, trials);
  const seconds = ((performance.now() - started) / 1000).toFixed(0);
  console.log(
    `Draws for each k: ${draws}, from ${corpus.count} classes of ${corpus.classes.length} documents, in ${seconds} s.`,
  );
  console.log(`The paper has ${PAPER_DRAWS}, from 41 classes of 8213 documents.`);
  report(trials, 'accuracy', 'accuracy');
  report(trials, 'nmi', 'NMI');
} else {
  parentPort.on('message', async (trial) => parentPort.postMessage(await runTrial(workerData, trial)));
}
