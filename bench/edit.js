// node bench/edit.js [corpus] [k]: how long the server takes to answer an edit, from request to stored tree.
import { corpusPath, median, printTable, timed, topictree, withServer } from './support.js';

const LEAF_SIZE = 5000;
const [name = 'arxiv-100k', k = 20] = process.argv.slice(2);
const { run, nodes } = topictree('run', corpusPath(name), '-k', k);
const distance = ({ size }) => Math.abs(size - LEAF_SIZE);
const leaves = nodes
  .filter(({ split }) => split === null)
  .sort((a, b) => distance(a) - distance(b))
  .slice(0, 5);

const EDITS = {
  split: ({ id }) => ({ edit: 'split', topic: id }),
  rename: ({ id }) => ({ edit: 'rename', topic: id, label: 'A name' }),
  'move a document': ({ id }, at) => ({ edit: 'assign', topic: id, documents: [at] }),
  merge: ({ id }, at) => ({ edit: 'merge', topics: [id, leaves.at(at - 1).id] }),
  'make a topic from a word': ({ terms }) => ({ edit: 'create', words: [terms[0]] }),
};

const rows = await withServer(async (url) => {
  const address = `${url}api/runs/${run}/edits`;
  let revision = 0;
  const post = async (edit) => {
    const response = await fetch(address, { method: 'POST', body: JSON.stringify({ ...edit, revision: revision++ }) });
    if (!response.ok) throw new Error(await response.text());
  };
  const row = (what, times) => [what, median(times).toFixed(0), Math.max(...times).toFixed(0)];

  // As the page does when its Edit menu opens.
  await fetch(address);
  const rows = [row('getting ready, once for a run', [await timed(() => post(EDITS.rename(leaves[0])))])];
  await post({ edit: 'undo' });
  for (const [what, editOf] of Object.entries(EDITS)) {
    const times = [];
    for (const [at, leaf] of leaves.entries()) {
      times.push(await timed(() => post(editOf(leaf, at))));
      await post({ edit: 'undo' });
    }
    rows.push(row(what, times));
  }
  return rows;
});
printTable([`${name}, leaves of ${leaves.map(({ size }) => size).join(', ')}`, 'median ms', 'slowest'], rows);
