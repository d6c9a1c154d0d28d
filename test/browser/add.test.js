import { describe, expect, test } from 'vitest';
import { seriousFindings, useChromium } from '../support/browser.js';
import { chromiumPath } from '../support/chromium.js';
import { asCsv } from '../support/corpora.js';
import { earlierMonths, NEW_THEMES, nextMonth } from '../support/next-month.js';
import { startServer } from '../support/server.js';

describe.skipIf(!chromiumPath)('adding documents in the page', () => {
  const open = useChromium();

  test('proposes topics, which outlast Escape and a reload, and accepts one with a click', async () => {
    const server = await startServer();
    const run = await server.fit({ 'old.csv': asCsv(earlierMonths()) }, { k: 3 });
    const page = await open(`${server.url}?run=${run}`);
    const choose = async (item) => {
      await page.getByRole('button', { name: 'More', exact: true }).click();
      await page.getByRole('menuitem', { name: item }).click();
    };
    await choose('Add documents');
    const dialog = page.getByRole('dialog');
    const buffer = Buffer.from(asCsv(nextMonth('n', NEW_THEMES)));
    await dialog.getByLabel('Files').setInputFiles({ name: 'new.csv', mimeType: 'text/csv', buffer });
    await dialog.getByRole('button', { name: 'Add as a new run' }).click();

    await dialog.getByText('60 documents').waitFor();
    expect(await seriousFindings(page)).toEqual([]);
    await page.keyboard.press('Escape');
    await page.waitForURL(/run-2/);
    await page.reload({ waitUntil: 'networkidle' });
    await choose('What was added');
    await dialog.getByRole('button', { name: 'Accept', exact: true }).first().click();
    await expect.poll(() => dialog.locator('.proposal button').allTextContents()).toEqual(['Accepted', 'Accept']);
    expect(await dialog.locator('tbody tr').first().locator('td').allTextContents()).toEqual(['0%', '20%', '5.0%']);
    expect((await server.get('/runs/run-2/edits')).edits).toHaveLength(1);
  });
});
