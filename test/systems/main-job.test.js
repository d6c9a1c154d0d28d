// The main job from end to end. It is short, so that it can be run on every version of Node and every system.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { commandLine } from '../support/cli.js';
import { asCsv, themedCorpus } from '../support/corpora.js';

test('run, edit, export and serve', async () => {
  const cli = commandLine();
  const file = cli.write('Réponses d’été/answers.csv', asCsv(themedCorpus({ each: 1000 })));
  const { run, scores } = cli.json('run', file, '-k', 3);
  expect(scores.nmi).toBe(1);
  cli.output('edit', run, 'rename', 't1', 'Première');

  // Many statements are collected during an export, which is when a badly built SQLite aborts.
  for (const format of ['csv', 'xlsx', 'html', 'json', 'png'])
    cli.output('export', run, '--out', `résultats/all.${format}`);
  expect(readFileSync(cli.path('résultats/all.csv'), 'utf8')).toContain('Première');
  expect(cli.json('ingest', 'résultats/all.xlsx', '--text', 'text').corpus.documents).toBe(3000);

  const url = await cli.serve('serve');
  const ask = async (path) => (await fetch(new URL(`api/runs/${run}${path}`, url))).json();
  expect(await (await fetch(url)).text()).toContain('<script');
  expect((await ask('')).nodes.map(({ label }) => label)).toContain('Première');
  expect((await ask('/documents?q=comet')).total).toBeGreaterThan(800);
});
