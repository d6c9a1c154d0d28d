// node bench/shuffled.js [trials]: how often any finding of a kind is marked on support-may-october.csv, once its date,
// region and satisfaction are shuffled. Words count as well as topics.
import { join } from 'node:path';
import { Workspace } from '../dist/data/workspace.js';
import { browsable } from '../dist/server/actions/browse/stored.js';
import { findRun } from '../dist/server/actions/names.js';
import { openRun } from '../dist/server/actions/open-run.js';
import { findInsights } from '../dist/server/query/insights.js';
import { seeded } from '../test/support/corpora.js';
import { CORPORA, printTable, topictree, workspaceFile } from './support.js';

const trials = Number(process.argv[2] ?? 200);
const { run: name } = topictree('run', join(CORPORA, 'support-may-october.csv'));
const workspace = new Workspace(workspaceFile);
const run = browsable(openRun(workspace, findRun(workspace, name)));
const random = seeded(1);

function shuffled(column) {
  const codes = column.codes.slice();
  for (let at = codes.length - 1; at > 0; at--) {
    const other = Math.floor(random() * (at + 1));
    [codes[at], codes[other]] = [codes[other], codes[at]];
  }
  return { ...column, codes };
}

const marked = { trend: 0, score: 0, segments: 0 };
for (let trial = 0; trial < trials; trial++) {
  const column = async (name) => shuffled(await run.column(name));
  const { topics, words } = await findInsights(
    { ...run, column, dates: async () => shuffled(await run.dates()) },
    { quotes: 1 },
  );
  for (const kind of Object.keys(marked))
    marked[kind] += [...topics, ...words].flatMap((row) => row[kind] ?? []).some(({ significant }) => significant);
}
workspace.close();
printTable(['kind', `trials of ${trials} with a mark`], Object.entries(marked));
