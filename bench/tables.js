// node bench/tables.js [seeds]: every method on Iris and Wine, with its defaults and as its paper has it.
import { join } from 'node:path';
import { entryOf, meanAndSd, peer, printTable, scratch, topictree } from './support.js';

const [seeds = 3] = process.argv.slice(2);
const { output: classes } = await peer('sklearn-tables.py', scratch);
const methods = topictree('methods');
const entriesOf = ({ name, paper }) => [name, ...(paper ? [entryOf(name, { preset: 'paper' })] : [])];
const entries = methods.flatMap(entriesOf);

const tables = ['iris', 'wine'].map((data) => {
  const flags = ['--features', 'all', '-k', classes[data], '--methods', entries.join(), '--seeds', seeds];
  return topictree('compare', join(scratch, `${data}.csv`), ...flags).rows;
});
const cell = (row) => meanAndSd(row?.nmi) + (row?.leaves?.mean < 3 ? ' (fewer clusters)' : '');
printTable(
  ['method', 'Iris', 'with the preset', 'Wine', 'with the preset'],
  methods.map((method) => {
    const [own, preset] = entriesOf(method).map((entry) => entries.indexOf(entry));
    return [`\`${method.name}\``, ...tables.flatMap((rows) => [cell(rows[own]), cell(rows[preset])])];
  }),
);
