// node bench/published.js [seeds]: each figure that a paper prints for data that scikit-learn has, beside ours.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { entryOf, meanAndSd, peer, printTable, scratch, topictree } from './support.js';

const [seeds = 10] = process.argv.slice(2);
const { output: classes } = await peer('sklearn-tables.py', scratch);
const folder = join(import.meta.dirname, 'published');
const lists = await Promise.all(readdirSync(folder).map((file) => import(join(folder, file))));

// A fit that several figures share is made once: a comparison reuses the runs that the workspace has.
const rows = lists
  .flatMap((list) => list.default)
  .map(({ method, data, measure, published, options, source }) => {
    const entry = entryOf(method, { preset: 'paper', ...options });
    const flags = ['--features', 'all', '-k', classes[data], '--methods', entry, '--seeds', seeds];
    const [ours] = topictree('compare', join(scratch, `${data}.csv`), ...flags).rows;
    const figure = published.toFixed(3).replace('0.', '.');
    return [`\`${entryOf(method, options)}\``, source, data, measure, figure, meanAndSd(ours[measure])];
  });
printTable(['method', 'source', 'data', 'measure', 'published', 'here'], rows);
