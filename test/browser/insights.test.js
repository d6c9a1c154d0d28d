import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { seriousFindings, useChromium } from '../support/browser.js';
import { chromiumPath } from '../support/chromium.js';
import { commandLine } from '../support/cli.js';
import { asCsv } from '../support/corpora.js';
import { ODD_REGION, tickets } from '../support/tickets.js';

describe.skipIf(!chromiumPath)('the views across topics', () => {
  const open = useChromium();
  const follow = (page, name) => page.getByRole('link', { name, exact: true }).click();
  async function save(page, name) {
    const [download] = await Promise.all([page.waitForEvent('download'), page.getByRole('button', { name }).click()]);
    return readFileSync(await download.path());
  }

  test('lead from an upload to the saved summary, and a report has the same', async () => {
    const cli = commandLine();
    const page = await open(await cli.serve('serve'));
    await page.locator('input[type=file][multiple]').setInputFiles(cli.write('tickets.csv', asCsv(tickets())));
    await page.getByRole('button', { name: 'Find topics', exact: true }).click();
    await follow(page, 'Table');
    const cells = (column) => page.locator(`tbody .of-${column}`).allTextContents();
    await expect.poll(() => cells('size')).toHaveLength(3);
    expect(await seriousFindings(page)).toEqual([]);

    const { topics } = cli.json('insights', 'run-1');
    const leaves = topics.filter(({ leaf }) => leaf).sort((a, b) => a.score.mean - b.score.mean);
    await follow(page, 'Mean rating');
    await page.locator('[aria-sort=descending].of-mean a').click();
    await page.reload();
    await expect.poll(() => cells('mean')).toEqual(leaves.map(({ score }) => score.mean.toFixed(2)));
    expect((await cells('trend')).map((cell) => /[▲▼]/.test(cell))).toEqual(
      leaves.map(({ trend }) => trend.significant),
    );
    expect((await cells('segment')).some((cell) => cell.includes('▲') && cell.includes(ODD_REGION))).toBe(true);
    await page.getByLabel('Weights').selectOption('weight');
    await expect
      .poll(async () => parseInt((await cells('share'))[0]))
      .toBe(Math.round((300 * leaves[0].size) / (600 + 2 * leaves[0].size)));
    await page.goBack();
    await page.locator('tbody a').first().click();
    await expect.poll(() => page.locator('.read h2').first().textContent()).toContain(leaves[0].label);

    await follow(page, 'Charts');
    await follow(page, 'Heat map');
    await page.getByRole('group', { name: 'Topics by region' }).waitFor();
    expect(await seriousFindings(page)).toEqual([]);
    const heatMap = cli.output('export', 'run-1', '--chart', 'heatmap', '--format', 'svg');
    expect(String(await save(page, 'Save SVG'))).toBe(heatMap);

    await follow(page, 'Summary');
    await page.getByRole('heading', { name: 'What is growing' }).waitFor();
    expect(await seriousFindings(page)).toEqual([]);
    const summary = String(await save(page, 'Save as Markdown'));
    expect(summary).toContain(`“${leaves[0].label}” has low rating`);
    expect(summary).toBe(cli.output('export', 'run-1', '--format', 'summary'));
    await page.getByRole('searchbox').fill('keel');
    await page.getByText('Documents: search for keel.').waitFor();
    await expect.poll(() => page.locator('.summary .themes li').count()).toBe(1);

    cli.output('export', 'run-1', '--out', 'report.html');
    const options = { offline: true, colorScheme: 'dark', viewport: { width: 390, height: 800 } };
    const report = await open(pathToFileURL(cli.path('report.html')).href, options);
    expect(String(await save(report, 'Save as Markdown'))).toBe(summary);
    expect(await seriousFindings(report)).toEqual([]);
    await report.emulateMedia({ media: 'print' });
    expect(await report.locator('button:visible, select:visible, nav:visible').count()).toBe(0);
    await report.emulateMedia({ media: 'screen' });
    await follow(report, 'Charts');
    await follow(report, 'Heat map');
    await report.getByRole('group', { name: 'Topics by region' }).waitFor();
    expect(String(await save(report, 'Save SVG'))).toBe(heatMap);
    const png = await save(report, 'Save PNG');
    expect([String(png.subarray(1, 4)), png.readUInt32BE(16)]).toEqual(['PNG', 1920]);
    expect(String(await save(report, 'Save CSV'))).toBe(`\ufeff${cli.output('export', 'run-1', '--chart', 'heatmap')}`);
  });
});
