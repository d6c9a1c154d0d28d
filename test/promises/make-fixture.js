// node test/promises/make-fixture.js NAME: stores a workspace and a model of this version in test/fixtures/NAME, with
// what it answers about them. Run it once for each release that changes a stored format. A fixture never changes.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { Workspace } from '../../dist/data/workspace.js';
import { PROGRAM_MEMORY } from '../../dist/pipeline/core/memory-budget.js';
import { makeReady } from '../../dist/server/actions/browse/make-ready.js';
import { fit } from '../../dist/server/actions/fit.js';
import { findRun } from '../../dist/server/actions/names.js';
import { openRun } from '../../dist/server/actions/open-run.js';
import { asCsv, asJsonLines, themedCorpus } from '../support/corpora.js';
import { asNpy } from '../support/meaning.js';

const ROOT = join(import.meta.dirname, '../..');
const fixture = join(ROOT, 'test/fixtures', process.argv[2]);
if (existsSync(fixture)) throw new Error(`${fixture} is there already, and must stay as it is.`);

const cwd = mkdtempSync(join(tmpdir(), 'topictree-'));
const topictree = (line) =>
  execFileSync(process.execPath, [join(ROOT, 'dist/command/main.js'), ...line.split(' '), '--db', 'workspace.db'], {
    cwd,
    encoding: 'utf8',
    stdio: 'pipe',
  });
const leavesOf = (run) => {
  const { nodes } = JSON.parse(topictree(`show ${run} --json`));
  return nodes.map(({ id }) => id).filter((id) => !nodes.some(({ parent }) => parent === id));
};

const sample = gunzipSync(readFileSync(join(ROOT, 'dist/sample/state-of-the-union.jsonl.gz'))).toString();
const passages = sample.trim().split('\n').map(JSON.parse);
const every = (step, first) => passages.filter((_, at) => at % step === first);
const step = Math.floor(passages.length / 80);
writeFileSync(join(cwd, 'speeches.csv'), asCsv([...every(step, 0), { ...passages[0], text: 'Né 世界 =1+1' }]));
writeFileSync(join(cwd, 'new.csv'), asCsv(every(8 * step, 1)));
writeFileSync(join(cwd, 'themes.jsonl'), asJsonLines(themedCorpus({ each: 10 })));

topictree('run speeches.csv --text text --label party --date year --stop-words congress --phrases -k 6');
const [first, second, third, fourth, fifth] = leavesOf('run-1');
const edits = [`rename ${first} Named`, `split ${first}`, `merge ${second} ${third}`, `junk ${fourth}`];
for (const edit of [...edits, `assign ${fifth} 1 2`, 'create peace', 'ban year', `rename ${fifth} Undone`, 'undo'])
  topictree(`edit run-1 ${edit}`);
topictree('run speeches -k 4 --method lda');
topictree('compare themes.jsonl --methods nmf-flat,r2-nmf-hier --seeds 1');
const rows = Array.from({ length: 30 }, (_, row) => [0, 1, 2].map((at) => (at === row % 3 ? 9 : 1) + ((row * at) % 4)));
const table = rows.map(([length, width, depth], at) => ({ length, width, depth, class: `kind ${at % 3}` }));
writeFileSync(join(cwd, 'table.csv'), asCsv(table.map((row) => ({ ...row, depth: row.depth.toFixed(1) }))));
topictree('run table.csv --features all --weighting unit -k 3 --method nmf-flat');
writeFileSync(join(cwd, 'vectors.npy'), asNpy(rows));
topictree('run themes --vectors vectors.npy --themes -k 3');
topictree('export run-1 --format model --out speeches.model');

// A streamed run with its search index. The command takes no budget so small that this corpus is past it.
const paths = [join(cwd, 'streamed.jsonl')];
writeFileSync(paths[0], asJsonLines(themedCorpus({ each: 700, words: 4 })));
const workspace = new Workspace(join(cwd, 'workspace.db'));
const context = { workspace, threads: 1, memory: PROGRAM_MEMORY, progress() {}, inform() {} };
const { run: streamed } = await fit({ paths, config: { k: 3 } }, context);
await makeReady(openRun(workspace, findRun(workspace, streamed)));
workspace.close();
topictree(`edit ${streamed} split ${leavesOf(streamed)[0]}`);

const questions = [
  'list --json',
  ...['run-1', 'run-1 --fitted', 'run-1 --cut 3', 'run-2', 'run-3', 'run-4', 'run-5', 'run-6', streamed].map(
    (run) => `show ${run} --json`,
  ),
  ...['run-1', 'run-1 --fitted', 'run-2 --soft', 'run-4', 'run-6', `${streamed} --search comet`].map(
    (run) => `export ${run}`,
  ),
  ...['run-1', 'speeches.model', 'speeches.model --cut 3'].map((run) => `classify ${run} new.csv --text text`),
];
const answers = Object.fromEntries(questions.map((question) => [question, topictree(question)]));

mkdirSync(fixture, { recursive: true });
writeFileSync(join(cwd, 'answers.json'), JSON.stringify(answers));
for (const name of ['workspace.db', 'speeches.model', 'new.csv', 'answers.json'])
  writeFileSync(join(fixture, `${name}.gz`), gzipSync(readFileSync(join(cwd, name))));
rmSync(cwd, { recursive: true });
