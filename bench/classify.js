// node bench/classify.js [corpus]: documents classified a second, in memory and by the whole command.
import { statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { classifyTexts } from '../dist/pipeline/classify/classify.js';
import { readDocuments } from '../dist/pipeline/index.js';
import { readModel } from '../dist/server/actions/classify/model-file.js';
import { CLASSES, corpusPath, median, printTable, scratch, topictree } from './support.js';

const REPEATS = 3;
const name = process.argv[2] ?? 'arxiv-100k';
const path = corpusPath(name);
const modelFile = join(scratch, 'topics.model');

const { run } = topictree('run', path, '-k', CLASSES[name]);
topictree('export', run, '--format', 'model', '--out', modelFile);
const model = readModel(modelFile);
const texts = (await readDocuments(path)).documents.map(({ text }) => text);

const command = (source) => () => topictree('classify', source, path, '--out', join(scratch, 'classified.csv'));
const ways = {
  'texts in memory, one thread': () => classifyTexts(model, texts, 1),
  'texts in memory, every core': () => classifyTexts(model, texts, availableParallelism()),
  'the command, with the run': command(run),
  'the command, with a model file': command(modelFile),
};

const rows = [];
for (const [way, classify] of Object.entries(ways)) {
  const seconds = [];
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    const started = performance.now();
    await classify();
    seconds.push((performance.now() - started) / 1000);
  }
  rows.push([way, median(seconds).toFixed(2), Math.round(texts.length / median(seconds))]);
}
const megabytes = (statSync(modelFile).size / 2 ** 20).toFixed(1);
console.log(`${name}: ${texts.length} documents, ${model.leafTopics.length} leaves, a model of ${megabytes} MB\n`);
printTable(['classifying', 'seconds', 'documents a second'], rows);
