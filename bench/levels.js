// node bench/levels.js [--meaning] [corpus…]: with no flags, the NMI of the outline's top level against the broadest
// classes, which are the part of a label before its first "/".
import { nmi } from '../dist/pipeline/evaluate/nmi.js';
import { findTopics, readDocuments } from '../dist/pipeline/index.js';
import { corpusPath, mean, printTable } from './support.js';

const SEEDS = [1, 2, 3, 4, 5, 6, 7, 8];

const meaning = process.argv.includes('--meaning');
const named = process.argv.slice(2).filter((word) => word !== '--meaning');
const short = (value) => value.toFixed(3).slice(1);

function topLevelNmi(documents, { nodes, assignments }) {
  const above = new Map(nodes.map(({ id, shownUnder }) => [id, shownUnder]));
  const topOf = (id) => (above.get(above.get(id)) ? topOf(above.get(id)) : id);
  const placed = assignments.flatMap(({ nearest }, at) => (nearest ? { nearest, label: documents[at].label } : []));
  return nmi(
    placed.map(({ label }) => label.split('/')[0]),
    placed.map(({ nearest }) => topOf(nearest)),
  );
}

const rows = [];
for (const name of named.length > 0 ? named : ['bbc', '20newsgroups', 'massive-en']) {
  const { documents } = await readDocuments(corpusPath(name));
  const scores = [];
  for (const seed of SEEDS) scores.push(topLevelNmi(documents, await findTopics(documents, { seed, meaning })));
  rows.push([name, short(mean(scores)), `${short(Math.min(...scores))}–${short(Math.max(...scores))}`]);
}
printTable(['corpus', `mean of ${SEEDS.length} seeds`, 'range'], rows);
