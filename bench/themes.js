// node bench/themes.js [--meaning]: one topic a document against its themes, on absa-restaurants, whose texts may have
// several classes. The method picks k, and each leaf stands for the commonest class among its own documents.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { findTopics } from '../dist/pipeline/index.js';
import { corpusPath, printTable } from './support.js';

const [LEAST_RISE, MOST_FALL] = [1 / 3, 0.05];

const lines = gunzipSync(readFileSync(corpusPath('absa-restaurants'))).toString();
const documents = lines.trim().split('\n').map(JSON.parse);

function commonestClasses(placed) {
  const tallies = new Map(placed.map(({ topic }) => [topic, new Map()]));
  for (const { topic, labels } of placed) {
    const tally = tallies.get(topic);
    for (const label of labels) tally.set(label, (tally.get(label) ?? 0) + 1);
  }
  return new Map([...tallies].map(([leaf, tally]) => [leaf, [...tally].sort((a, b) => b[1] - a[1])[0][0]]));
}

/** Over all pairs of a text and a class. */
function measure(placed, classesOf) {
  let [right, given, known] = [0, 0, 0];
  for (const document of placed) {
    const classes = new Set(classesOf(document));
    right += document.labels.filter((label) => classes.has(label)).length;
    given += classes.size;
    known += document.labels.length;
  }
  return { precision: right / given, recall: right / known };
}

const rows = [];
for (const seed of [1, 2, 3]) {
  const texts = documents.map(({ text }) => text);
  const { assignments } = await findTopics(texts, { seed, themes: true, meaning: process.argv.includes('--meaning') });
  const all = documents.map(({ labels }, at) => ({ labels, ...assignments[at] }));
  const classes = commonestClasses(all);
  const compare = (placed) => [
    measure(placed, ({ topic }) => (topic ? [classes.get(topic)] : [])),
    measure(placed, ({ themes }) => themes.map((theme) => classes.get(theme))),
  ];
  const [overAll, overSeveral] = [all, all.filter(({ labels }) => labels.length > 1)].map(compare);
  const rise = overSeveral[1].recall / overSeveral[0].recall - 1;
  const fall = Math.max(...[overAll, overSeveral].map(([one, many]) => one.precision - many.precision));
  const change = (pair, name) => pair.map((scores) => scores[name].toFixed(3)).join(' → ');
  rows.push([
    seed,
    `${change(overSeveral, 'recall')} (+${Math.round(100 * rise)}%)`,
    change(overSeveral, 'precision'),
    change(overAll, 'precision'),
    rise >= LEAST_RISE && fall <= MOST_FALL ? 'met' : 'missed',
  ]);
}
printTable(['seed', 'recall, several classes', 'precision, several classes', 'precision, all texts', 'target'], rows);
