// node bench/names.js [corpus…]: by words alone and with k = the number of classes, how many leaves' names have their
// defining word, and how many are lists. A word defines a leaf if 60% of its texts have it, and half of its uses are there.
import { findTopics, readDocuments } from '../dist/pipeline/index.js';
import { porterStem } from '../dist/pipeline/text/languages/porter.js';
import { corpusPath, countClasses, printTable } from './support.js';

const stemsOf = (text) => new Set((text.toLowerCase().match(/\p{L}+/gu) ?? []).map(porterStem));

const rows = [];
for (const name of process.argv.length > 2 ? process.argv.slice(2) : ['banking77', 'massive-en']) {
  const { documents } = await readDocuments(corpusPath(name));
  const { nodes, assignments } = await findTopics(documents, { k: countClasses(name) });
  const stems = documents.map(({ text }) => stemsOf(text));
  const having = (stem, sets) => sets.filter((own) => own.has(stem)).length;
  const leaves = nodes.filter(({ split }) => split === null);
  const verdicts = leaves.flatMap(({ id, label }) => {
    const members = stems.filter((_, at) => assignments[at].topic === id);
    const common = [...new Set(members.flatMap((own) => [...own]))].filter((stem) => having(stem, members) >= 0.6 * members.length);
    const defining = common.filter((stem) => 2 * having(stem, members) >= having(stem, stems));
    return defining.length > 0 ? [defining.map((stem) => stemsOf(label).has(stem))] : [];
  });
  const [some, all] = ['some', 'every'].map((how) => verdicts.filter((found) => found[how](Boolean)).length);
  rows.push([name, verdicts.length, some, all, `${leaves.filter(({ label }) => /&|,/.test(label)).length} of ${leaves.length}`]);
}
printTable(['corpus', 'leaves with defining words', 'names with one of them', 'with all', 'names that are lists'], rows);
