import { writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { seriousFindings, useChromium } from '../support/browser.js';
import { chromiumPath } from '../support/chromium.js';
import { commandLine } from '../support/cli.js';
import { asCsv } from '../support/corpora.js';
import { corpusWithOddTexts, writeThemedEncoder } from '../support/meaning.js';
import { startServer } from '../support/server.js';

async function served(...flags) {
  const cli = commandLine();
  vi.stubEnv('HF_HOME', cli.path('hub'));
  vi.stubEnv('HF_HUB_OFFLINE', '1');
  onTestFinished(() => void vi.unstubAllEnvs());
  writeFileSync(cli.path('in.csv'), asCsv(corpusWithOddTexts()));
  writeThemedEncoder(cli.path('tiny'));
  cli.output('run', 'in.csv', '-k', 3, '--min-documents', 2, ...flags);
  return { cli, server: await startServer({ db: cli.db }) };
}

test('a request names no encoder or file, and a refit keeps that of its run', async () => {
  const { server } = await served('--encoder', 'tiny');
  for (const field of ['encoder', 'vectors']) {
    expect((await server.ask('POST', '/jobs', { corpus: 'in', [field]: 'tiny' })).status).toBe(400);
    expect((await server.ask('POST', '/comparisons', { corpus: 'in', [field]: 'tiny' })).status).toBe(400);
  }
  const refit = async (choices) =>
    (await server.waitFor(await server.post('/jobs', { refit: 'run-1', ...choices }))).run;
  expect((await server.get(`/runs/${await refit({ meaning: true, maxEncoded: 30 })}`)).meaning.encoder).toBe('tiny');
  const { body } = await server.ask('GET', `/runs/${await refit({ meaning: false })}/matches?about=keel`);
  expect(body.error).toContain('knows only words');
});

describe.skipIf(!chromiumPath)('meaning in the page', () => {
  const open = useChromium();

  test('a search by meaning finds documents that lack its word, and a report has their neighbours', async () => {
    const { cli, server } = await served('--encoder', 'tiny');
    const page = await open(`${server.url}?run=run-1`);
    await page.getByText('From the encoder tiny').waitFor();
    await page.getByRole('searchbox').fill('regatta');
    await page.getByText('0 of 63 documents match', { exact: true }).waitFor();
    await page.getByLabel('By meaning').check();
    await page.getByText('20 of 63 documents match').waitFor();
    expect(await seriousFindings(page)).toEqual([]);

    const { body } = await server.ask('GET', '/runs/run-1/export?format=csv&about=regatta');
    expect(body.trim().split('\n').slice(1)).toEqual(Array(20).fill(expect.stringContaining('sailing')));

    cli.output('export', 'run-1', '--out', 'report.html');
    const report = await open(`${pathToFileURL(cli.path('report.html'))}?run=run-1&doc=60`);
    await report
      .getByText(/dough.*oven|oven.*dough/)
      .first()
      .waitFor();
    expect(await report.getByLabel('By meaning').count()).toBe(0);
  });

  test('it is offered on import and on a run, with its download', async () => {
    const { server } = await served();
    const upload = await server.upload({ 'new.csv': asCsv(corpusWithOddTexts()) });
    for (const [place, role] of [
      [`upload=${upload}`, 'checkbox'],
      ['run=run-1', 'button'],
    ]) {
      const page = await open(`${server.url}?${place}`);
      await page.getByText(/Recommended, since these texts are short.*one download of \d+ MB/).waitFor();
      await page.getByRole(role, { name: 'Group by meaning too' }).click();
      if (role === 'checkbox') await page.getByRole('button', { name: 'Find topics' }).click();
      await page.getByText(/HF_HUB_OFFLINE/).waitFor();
    }
  });
});
