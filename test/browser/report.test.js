import { pathToFileURL } from 'node:url';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Workspace } from '../../data/workspace.js';
import { exportHtml } from '../../server/actions/export/html.js';
import { findRun } from '../../server/actions/names.js';
import { openRun } from '../../server/actions/open-run.js';
import { useChromium } from '../support/browser.js';
import { chromiumPath } from '../support/chromium.js';
import { commandLine } from '../support/cli.js';
import { asJsonLines, smallCorpus } from '../support/corpora.js';

const MARKUP = '</script><!--<script>\u2028<b>$&</b>';

describe.skipIf(!chromiumPath)('an exported HTML file', () => {
  const open = useChromium();

  test('draws fully with no network, keeps text as text, and goes back and reloads', async () => {
    const cli = commandLine();
    const records = [
      ...smallCorpus(),
      { id: 'odd', text: `mast keel lighthouse ${MARKUP}` },
      { id: 'out', text: 'mast' },
    ].map((record) => ({ ...record, [MARKUP]: record.id === 'out' ? '' : MARKUP }));
    const { run } = cli.json('run', cli.write('odd.jsonl', asJsonLines(records)), '-k', 3, '--text', 'text');
    const workspace = new Workspace(cli.db);
    onTestFinished(() => workspace.close());
    const pieces = await exportHtml(openRun(workspace, findRun(workspace, run)), { column: MARKUP, value: MARKUP });
    const html = [...pieces].join('');
    expect(html).toMatch(/^preact \(MIT\)\n[^]*?Permission is hereby granted/m);
    const url = pathToFileURL(cli.write('report.html', html)).href;

    const page = await open(url, { offline: true });
    const requests = [];
    page.on('request', (request) => requests.push(request.url().split('?')[0]));
    const textOf = (selector) => page.locator(selector).first().textContent();
    expect(await textOf('.report-note')).toBe(
      `This is a part of the corpus: 61 of 62 documents (${MARKUP}: ${MARKUP}). This file carries all 61 documents.`,
    );
    await expect.poll(() => page.getByRole('treeitem').count()).toBeGreaterThanOrEqual(3);
    expect(await textOf('.summary')).toContain(`Documents: ${MARKUP}: ${MARKUP}.`);
    await page.getByRole('link', { name: 'Tree', exact: true }).click();
    await page.locator('.terms li').first().waitFor();
    expect(await page.locator('.browser').evaluate((element) => getComputedStyle(element).display)).not.toBe('block');
    expect(await page.locator('meta[http-equiv]').getAttribute('content')).toMatch(/^default-src 'none';/);

    await page.getByRole('searchbox').fill('lighthouses');
    await expect.poll(() => textOf('.filter-bar [role=status]')).toBe('1 of 61 documents match');
    await expect.poll(() => page.locator('[data-position]').count()).toBe(1);
    await page.locator('[data-position] a').first().click();
    await page.locator('.full-text').waitFor();
    await page.reload();
    expect(await textOf('.full-text')).toBe(records.at(-2).text);
    expect(await page.locator('.document dt').allTextContents()).toContain(MARKUP);
    await page.goBack();
    await expect.poll(() => page.locator('.full-text').count()).toBe(0);
    expect(await textOf('[data-position] mark.match')).toBe('lighthouse');
    expect([...new Set(requests)]).toEqual([url]);
  });
});
