import { readdirSync, readFileSync, renameSync, statSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { parse } from 'csv-parse/sync';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { chromiumPath, launchChromium } from '../support/chromium.js';
import { commandLine } from '../support/cli.js';
import { firefoxPath, launchFirefox } from '../support/firefox.js';
import { scratch } from '../support/scratch.js';

const SAMPLE = fileURLToPath(new URL('../../examples/answers.csv', import.meta.url));
const BROWSERS = [
  ['Chromium', chromiumPath, launchChromium],
  ['Firefox', firefoxPath, launchFirefox],
];

const rowsOf = (file) => parse(readFileSync(file), { columns: true, bom: true });
const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
const follow = (page, name) => page.getByRole('link', { name, exact: true }).click();
const answers = rowsOf(SAMPLE);

async function findsTheOneCoeliac(page) {
  await page.getByRole('treeitem', { name: 'All documents' }).click();
  await page.getByRole('searchbox').fill('coeliac');
  await page.getByText(`1 of ${answers.length} documents match`).waitFor();
  await follow(page, 'Documents');
  await expect.poll(() => page.locator('[data-position] mark.match').allTextContents()).toEqual(['coeliac']);
  await page.locator('[data-position] a').first().click();
  const { comment } = answers.find((answer) => answer.comment.includes('coeliac'));
  expect(await page.locator('.full-text').textContent()).toBe(comment);
  await page.keyboard.press('Escape');
  await page.getByRole('searchbox').fill('');
  await page.getByText('documents match').waitFor({ state: 'hidden' });
}

/** Watches the folder of downloads, since Playwright raises no event for a file that Firefox saves from a blob. */
async function exported(page, format, downloads, file) {
  await press(page, 'Export');
  const dialog = page.getByRole('dialog', { name: 'Export' });
  await dialog.getByRole('radio', { name: format }).check();
  await dialog.getByRole('combobox', { name: 'Documents' }).selectOption('whole');
  await press(dialog, 'Download');
  const saved = await vi.waitUntil(() => {
    const [name, ...others] = readdirSync(downloads.folder);
    const isWhole = name && others.length === 0 && !/\.(part|crdownload)$/.test(name);
    return isWhole && statSync(downloads.path(name), { throwIfNoEntry: false })?.size && downloads.path(name);
  }, 20_000);
  renameSync(saved, file);
  await dialog.waitFor({ state: 'hidden' });
  return file;
}

for (const [name, path, launch] of BROWSERS)
  describe.skipIf(!path)(`the main job in ${name}`, () => {
    let downloads;
    let removeDownloads;
    const open = useBrowser(() => {
      downloads = scratch((remove) => (removeDownloads = remove));
      return launch({ downloadsPath: downloads.folder });
    });
    afterAll(() => removeDownloads?.());

    test('a file is uploaded, browsed, searched, corrected and exported, and its report opens', async () => {
      const cli = commandLine();
      const page = await open(await cli.serve('serve'));
      await page.locator('input[type=file][multiple]').setInputFiles(SAMPLE);
      expect(await page.getByLabel('Analyse comment').isChecked()).toBe(true);
      await press(page, 'Find topics');

      const leaf = page.locator('[role=treeitem]:not([aria-expanded])', { hasText: 'driver' }).first();
      await leaf.click();
      await page.locator('.terms li', { hasText: 'friendly' }).first().waitFor();
      const cell = await page.locator('.cell', { hasText: 'driver' }).last().boundingBox();
      expect(Math.min(cell.width, cell.height)).toBeGreaterThan(20);

      await press(page, 'Edit');
      await page.getByRole('menuitem', { name: 'Rename' }).click();
      await page.getByLabel('Name', { exact: true }).fill('Our couriers');
      await page.keyboard.press('Enter');
      await page.getByRole('treeitem', { name: 'Our couriers' }).waitFor();
      await findsTheOneCoeliac(page);

      const rows = rowsOf(await exported(page, 'Documents as CSV', downloads, cli.path('topics.csv')));
      // An apostrophe keeps a spreadsheet from taking "-" for a formula.
      expect(rows).toMatchObject(answers.map((row) => ({ ...row, comment: row.comment.replace(/^-/, "'-") })));
      expect(rows.find(({ comment }) => comment === 'Friendly helpful drivers').topic_label).toBe('Our couriers');

      const report = await open(
        pathToFileURL(await exported(page, 'Web page', downloads, cli.path('report.html'))).href,
      );
      await expect.poll(() => report.locator('.summary').textContent()).toMatch(/“Our couriers” has high score/);
      await follow(report, 'Charts');
      await report.locator('svg text', { hasText: 'Our couriers' }).first().waitFor();
      await follow(report, 'Tree');
      await findsTheOneCoeliac(report);
    }, 120_000);
  });
