import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { answerer } from '../../../server/report/answer.js';
import { commandLine } from '../../support/cli.js';
import { asJsonLines, themedCorpus } from '../../support/corpora.js';
import { writeThemedEncoder } from '../../support/meaning.js';
import { startServer } from '../../support/server.js';

const BOTH = { id: 'both', text: 'Flour dough oven yeast, but comet orbit.', label: 'baking' };

function fitted({ each = 20, flags = [] } = {}) {
  const cli = commandLine();
  const file = cli.write('in.jsonl', asJsonLines([...themedCorpus({ each }), BOTH]));
  writeThemedEncoder(cli.path('tiny'));
  const report = cli.json('run', file, '-k', 3, '--themes', ...flags);
  const documents = (...flags) => cli.json('export', 'run-1', ...flags).documents;
  const [baking, sailing, astronomy] = documents().map(({ topic }) => topic);
  return { cli, report, baking, sailing, astronomy, themes: (...flags) => documents(...flags).at(-1).topic_themes };
}

test('only a run with themes exports them, as its last column, and a refit keeps or drops them', () => {
  const { cli, report, baking, astronomy } = fitted();
  expect(report.themes).toBe(true);
  const lines = (run) => cli.output('export', run, '--format', 'csv').trim().split(/\r?\n/);
  const themed = lines('run-1');
  expect(themed[0]).toMatch(/,topic_themes$/);
  expect(themed.at(-1)).toMatch(new RegExp(`^both,${baking},.*,"?${baking};${astronomy}"?$`));
  cli.output('export', 'run-1', '--out', 'out.xlsx');
  const workbook = Object.values(unzipSync(readFileSync(cli.path('out.xlsx')))).map((part) => strFromU8(part));
  expect(workbook.join('')).toContain(`>${baking};${astronomy}<`);

  expect(cli.json('refit', 'run-1').themes).toBe(true);
  expect(cli.json('refit', 'run-1', '--no-themes')).toMatchObject({ run: 'run-3', themes: false, nodes: report.nodes });
  expect(lines('run-3')).toEqual(themed.map((line) => line.replace(/,[^,]*$/, '')));
  expect(cli.json('export', 'run-3').documents[0]).not.toHaveProperty('topic_themes');
});

test('themes follow cuts, moves, merges, junk and undo', () => {
  const { cli, report, baking, sailing, astronomy, themes } = fitted();
  const after = (...edit) => {
    cli.output('edit', 'run-1', ...edit);
    const found = themes();
    cli.output('edit', 'run-1', 'undo');
    return found;
  };
  expect(themes('--cut', 1)).toEqual([report.nodes[0].id]);
  expect(after('assign', sailing, 'both')).toEqual([sailing, baking, astronomy]);
  expect(after('assign', 'outliers', 'both')).toEqual([baking, astronomy]);
  expect(after('assign', 'junk', 'both')).toHaveLength(1);
  expect(after('merge', sailing, astronomy)).toEqual([baking, sailing]);
  expect(after('junk', astronomy)).toEqual([baking]);
  expect(themes()).toEqual([baking, astronomy]);
});

test('a run with meaning has themes', () => {
  const { baking, astronomy, themes } = fitted({ flags: ['--encoder', 'tiny'] });
  expect(themes()).toEqual([baking, astronomy]);
});

test('the server, on its threads, and the report show themes and count mentions alike', async () => {
  const { cli, baking, sailing, astronomy } = fitted({ each: 700 });
  const server = await startServer({ db: cli.db });
  cli.output('export', 'run-1', '--out', 'out.html');
  const parts = readFileSync(cli.path('out.html'), 'utf8').matchAll(/<script type="application\/gzip">([^<]*)</g);
  const offline = answerer([...parts].map(([, part]) => part));
  for (const get of [server.get, (path) => offline(`/api${path}`)]) {
    expect((await get('/runs/run-1/documents/2100')).themes).toEqual([baking, astronomy]);
    expect((await get('/runs/run-1/documents/2100?cut=1')).themes).toHaveLength(1);
    const { topics } = await get('/runs/run-1/insights?count=mentions');
    const sizes = Object.fromEntries(topics.map(({ id, size }) => [id, size]));
    expect(sizes).toMatchObject({ [baking]: 701, [sailing]: 700, [astronomy]: 701 });
  }

  await server.post('/runs/run-1/edits', { revision: 0, edit: 'merge', topics: [sailing, astronomy] });
  expect((await server.get('/runs/run-1/documents/2100')).themes).toEqual([baking, sailing]);
  const { run } = await server.waitFor(await server.post('/jobs', { refit: 'run-1', themes: false }));
  expect((await server.ask('GET', `/runs/${run}/insights?count=mentions`)).body.error).toContain('--themes');
});
