import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { seriousFindings, useChromium } from '../support/browser.js';
import { chromiumPath } from '../support/chromium.js';
import { asCsv, smallCorpus } from '../support/corpora.js';
import { startServer } from '../support/server.js';

describe.skipIf(!chromiumPath)('classifying in the page', () => {
  const open = useChromium();

  test('shows where pasted texts go and which fit poorly, and gives the CSV', async () => {
    const server = await startServer();
    const run = await server.fit({ 'old.csv': asCsv(smallCorpus()) }, { k: 3 });
    const page = await open(`${server.url}?run=${run}`);
    await page.getByRole('button', { name: 'More', exact: true }).click();
    await page.getByText('Classify new documents').click();
    const dialog = page.getByRole('dialog');
    await dialog.getByRole('textbox').fill('flour dough oven yeast crust knead\n<b>comet</b> walrus tusk\nblubber');
    await dialog.getByRole('button', { name: 'Classify', exact: true }).click();

    await expect
      .poll(() => dialog.getByRole('status').allTextContents())
      .toEqual(['2 documents in 2 topics · 1 poor fit · 1 with no known words']);
    await dialog.getByLabel('Only poor fits').check();
    await expect
      .poll(() => dialog.locator('ol > li').allTextContents())
      .toEqual([expect.stringMatching(/^<b>comet<\/b> walrus tusk.*Poor fit$/)]);
    expect(await seriousFindings(page)).toEqual([]);

    await page.keyboard.press('Escape');
    await page.getByRole('button', { name: 'More', exact: true }).click();
    await page.getByText('Classify new documents').click();
    await expect.poll(() => dialog.locator('ol > li').count()).toBe(3);

    const [download] = await Promise.all([page.waitForEvent('download'), dialog.getByText('Download CSV').click()]);
    expect(readFileSync(await download.path(), 'utf8')).toMatch(/,good,flour.*\r\n.*,poor,.*\r\n3,,,,,empty,/);
  });
});
