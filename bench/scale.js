// node bench/scale.js [tenth] [paper] [million]: from a raw file to a stored tree in a new workspace, on generated
// abstracts. The million needs about 6 GB of disk.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { ABSTRACTS, generate, PAPER, TOPICS } from './generate.js';
import { measuredTopictree, printTable, scratch } from './support.js';

const SIZES = {
  tenth: { ...ABSTRACTS, documents: 100_000 },
  paper: PAPER,
  million: { ...ABSTRACTS, documents: 1_000_000 },
};

const rows = [];
const times = {};
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SIZES)) {
  if (!SIZES[name]) throw new Error(`There is no size "${name}". The sizes are ${Object.keys(SIZES).join(', ')}.`);
  const [file, db] = ['jsonl', 'db'].map((ending) => join(scratch, `${name}.${ending}`));
  generate(file, SIZES[name]);
  const { output, seconds, peak } = await measuredTopictree(['run', file, '-k', TOPICS], { db });
  for (const made of [file, db]) rmSync(made);
  times[name] = seconds;
  const { documents, terms } = output.corpus;
  rows.push([documents, terms, seconds.toFixed(1), output.seconds.fit.toFixed(1), peak, output.scores.nmi.toFixed(3)]);
}
printTable(['documents', 'terms', 'whole command, s', 'fit, s', 'peak, MB', 'NMI'], rows);
if (times.tenth && times.million)
  console.log(`The million took ${(times.million / times.tenth).toFixed(1)} times as long as its tenth.`);
