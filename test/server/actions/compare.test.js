import { expect, test } from 'vitest';
import { planComparison } from '../../../server/actions/compare/plan.js';
import { reportComparison } from '../../../server/actions/compare/report.js';
import { runComparison } from '../../../server/actions/compare/run-comparison.js';
import { editRun } from '../../../server/actions/edit/edit-run.js';
import { remove } from '../../../server/actions/remove.js';
import { commandLine } from '../../support/cli.js';
import { asJsonLines, smallCorpus } from '../../support/corpora.js';
import { startServer } from '../../support/server.js';
import { scratchWorkspace } from '../../support/workspace.js';

const GROUPS = { baking: 'land/baking', sailing: 'away/sailing', astronomy: 'away/astronomy' };
const documents = smallCorpus().map((document) => ({ ...document, label: GROUPS[document.label] }));

async function prepared() {
  const place = scratchWorkspace();
  const { run } = await place.fitDocuments(documents, { k: 3 });
  const compare = async (choices, progress = () => {}) => {
    const { comparison } = await planComparison({ corpus: 'corpus', ...choices }, place.context);
    await runComparison(comparison, { ...place.context, threads: 2, progress });
    return reportComparison(place.workspace, comparison);
  };
  return { ...place, run, compare, runCount: () => place.workspace.runs.of(1).length };
}

test('a tree gives every k from one fit, and an earlier run is reused as it was fitted', async () => {
  const { workspace, run, compare, runCount } = await prepared();
  editRun(workspace, { run, edit: { edit: 'create', documents: [0, 1, 2, 3, 4, 5] } });
  const { rows, notes } = await compare({ methods: [{ method: 'tree' }, { method: 'nmf-flat' }], k: [3, 2], seeds: 2 });
  expect(rows.map(({ method, k, cut, leaves }) => [method, k, cut, leaves.mean])).toEqual([
    ['tree', 2, true, 2],
    ['tree', 3, false, 3],
    ['nmf-flat', 2, false, 2],
    ['nmf-flat', 3, false, 3],
  ]);
  expect([rows[0].runs, rows[1].runs[0], runCount()]).toEqual([rows[1].runs, run, 6]);
  const perfect = { mean: 1, sd: 0 };
  expect(rows[1]).toMatchObject({ nmi: perfect, accuracy: perfect, stability: perfect, threads: [1], pending: 0 });
  expect(rows[1].nmiByLevel[0].mean).toBeCloseTo(0.7337, 3);
  expect(notes.join(' ')).toMatch(/count as one cluster.*one thread/);
});

test('an interrupted comparison resumes, and a removed run is fitted again', async () => {
  const { workspace, compare, runCount } = await prepared();
  const choices = { methods: [{ method: 'nmf-flat', options: { start: 'random' } }], seeds: 6 };
  const interrupt = () => {
    if (runCount() > 2) throw new Error('interrupted');
  };
  await expect(compare(choices, interrupt)).rejects.toThrow('interrupted');
  expect(runCount()).toBeLessThan(7);
  const first = await compare(choices);
  expect([first.rows[0].name, first.k, runCount()]).toEqual(['nmf-flat:start=random', [3], 7]);
  expect(await compare(choices)).toEqual(first);

  remove(workspace, first.rows[0].runs[2]);
  const [row] = (await compare(choices)).rows;
  expect([row.runs[2], row.stability, row.nmi]).toEqual(['run-8', first.rows[0].stability, first.rows[0].nmi]);
});

test('the command writes a table, CSV and JSON, and refuses what makes no sense', () => {
  const cli = commandLine();
  const file = cli.write('small.jsonl', asJsonLines(documents));
  const { rows } = cli.json('compare', file, '--seeds', 1);
  expect(rows.map(({ method }) => method)).toEqual(['tree', 'r2-nmf-hier', 'nmf-flat', 'kmeans-flat', 'lda']);
  expect(cli.output('compare', 'small', '--seeds', 1)).toMatch(/^kmeans-flat +3 +3 +1\.000/m);
  const csv = cli.output('compare', 'small', '-k', '2-3', '--methods', 'tree:refine=false', '--format', 'csv');
  expect(csv).toMatch(
    /^method,k,.*,nmi,nmi_sd,nmi_level_1,.*\r\ntree:refine=false,2,.*\r\ntree:refine=false,3,.*\r\n$/,
  );
  expect(cli.run('compare', 'small', '-k', '9-3')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/rising/),
  });
  expect(cli.run('compare', 'small', '-k', 61)).toMatchObject({ status: 2, stderr: expect.stringMatching(/60 doc/) });
});

test('over HTTP a comparison can be cancelled after its first results, and keeps them', async () => {
  const { workspace } = await prepared();
  const { ask, get, post, waitFor } = await startServer({ db: workspace.file });
  const { comparison, job } = await post('/comparisons', {
    corpus: 'corpus',
    methods: [{ method: 'tree' }],
    seeds: 1000,
  });
  await waitFor(job, ({ fraction }) => fraction > 0.003);
  expect((await ask('DELETE', `/comparisons/${comparison}`)).status).toBe(409);
  expect((await ask('DELETE', `/jobs/${job.job}`)).body.state).toBe('cancelled');
  const [{ runs, pending }] = (await get(`/comparisons/${comparison}`)).rows;
  expect([runs.length > 2, pending > 0, runs.length + pending]).toEqual([true, true, 1000]);
  expect((await ask('GET', `/comparisons/${comparison}/csv`)).body).toContain(runs.join(' '));
  await ask('DELETE', `/comparisons/${comparison}`);
  const [left] = (await get('/corpora')).corpora;
  expect([left.comparisons, left.runs.map(({ run }) => run)]).toEqual([[], expect.arrayContaining(runs)]);
});
