import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { useChromium } from '../support/browser.js';
import { chromiumPath } from '../support/chromium.js';
import { asJsonLines, smallCorpus } from '../support/corpora.js';
import { startServer } from '../support/server.js';

describe.skipIf(!chromiumPath)('someone who is quicker than the page', () => {
  const open = useChromium();
  let server, run, stop;
  beforeAll(async () => {
    server = await startServer({ whenDone: (cleanUp) => (stop = cleanUp) });
    run = await server.fit({ 'notes.jsonl': asJsonLines(smallCorpus()) }, { k: 3 });
  });
  afterAll(() => stop());

  async function withTimeStopped(query) {
    const page = await open(server.url);
    await page.clock.install();
    await page.goto(`${server.url}?run=${run}&tab=documents&${query}`);
    await page.locator('[data-position] a').first().waitFor();
    await page.clock.pauseAt(Date.now() + 60_000);
    return page;
  }
  const hasFocus = (locator) => locator.evaluate((element) => element === element.ownerDocument.activeElement);
  const searched = (page) => new URL(page.url()).searchParams.get('match');

  test('keeps the search box, when the list comes back after a document is closed', async () => {
    const page = await open(`${server.url}?run=${run}&tab=documents`);
    await page.locator('[data-position] a').first().click();
    await page.locator('.document:focus .full-text').waitFor();
    const held = new Promise((resolve) => page.route(/\/documents\?/, resolve, { times: 1 }));
    await page.keyboard.press('Escape');
    await page.getByRole('searchbox').focus();
    await (await held).continue();
    await page.getByText('Choose all on this page').waitFor();
    await page.evaluate(() => new Promise((done) => globalThis.requestAnimationFrame(() => setTimeout(done, 50))));
    expect(await hasFocus(page.getByRole('searchbox'))).toBe(true);
  });

  test('can close a document as soon as it opens', async () => {
    const page = await withTimeStopped('');
    await page.locator('[data-position] a').first().dispatchEvent('click');
    await page.keyboard.press('Escape');
    expect(await page.getByRole('region', { name: 'The open document' }).count()).toBe(0);
  });

  test('loses no letter that follows a search at once', async () => {
    const page = await withTimeStopped('');
    await page.getByRole('searchbox').focus();
    await page.keyboard.type('mast\n keel');
    await page.clock.runFor(1000);
    expect(await page.getByRole('searchbox').inputValue()).toBe('mast keel');
    expect(searched(page)).toBe('mast keel');
  });

  test('stays on a tab that was chosen just after clearing the search', async () => {
    const page = await withTimeStopped('match=mast');
    await page.getByRole('searchbox').fill('');
    await page.getByRole('link', { name: 'Overview' }).dispatchEvent('click');
    await page.clock.runFor(1000);
    expect(searched(page)).toBe(null);
    expect(new URL(page.url()).searchParams.get('tab')).not.toBe('documents');
  });
});
