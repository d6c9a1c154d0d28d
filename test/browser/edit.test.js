import { describe, expect, test } from 'vitest';
import { seriousFindings, useChromium } from '../support/browser.js';
import { chromiumPath } from '../support/chromium.js';
import { smallCorpus, THEMES } from '../support/corpora.js';
import { startServer } from '../support/server.js';
import { scratchWorkspace } from '../support/workspace.js';

describe.skipIf(!chromiumPath)('correcting a tree', () => {
  const open = useChromium();
  const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
  const rows = (page) => page.getByRole('treeitem').allTextContents();
  const rowOf = (page, theme) => page.getByRole('treeitem', { name: new RegExp(THEMES[theme].join('|')) });
  const news = (page) => page.locator('.news').textContent();
  const choose = async (page, menu, item) => {
    await expect.poll(() => news(page)).not.toContain('Working');
    await press(page, menu);
    await page.getByRole('menuitem', { name: item }).click();
  };
  async function serving(documents, k) {
    const { workspace, fitDocuments } = scratchWorkspace();
    const { run } = await fitDocuments(documents, { k });
    return `${(await startServer({ db: workspace.file })).url}?run=${run}`;
  }

  test('a name and a merge outlast a reload, a stale tab is refused, and a refit keeps the name', async () => {
    const url = await serving(smallCorpus(), 3);
    const [page, stale] = [await open(url), await open(url, { refusals: true })];
    await rowOf(stale, 'sailing').click();
    await rowOf(page, 'astronomy').click();
    await choose(page, 'Edit', 'Rename');
    await page.getByLabel('Name', { exact: true }).fill('Sky');
    await page.keyboard.press('Enter');
    await expect.poll(() => rows(page)).toContain('Sky20');
    await rowOf(page, 'baking').click();
    await choose(page, 'Edit', 'Merge with');
    await page.getByRole('radio', { name: new RegExp(THEMES.sailing.join('|')) }).check();
    expect(await seriousFindings(page)).toEqual([]);
    await press(page, 'Merge');
    await expect.poll(() => news(page)).toContain('Merged');

    await page.reload();
    await expect.poll(() => rows(page)).toEqual(['All documents60', expect.stringMatching(/40$/), 'Sky20']);
    await page.getByRole('treeitem', { name: 'Sky' }).click();
    await expect.poll(() => page.locator('.cards').textContent()).toMatch(/comet|orbit|nebula/);

    await choose(stale, 'Edit', 'junk');
    await expect.poll(() => news(stale)).toContain('changed elsewhere');
    expect(await rows(stale)).toEqual(await rows(page));

    await page.keyboard.press('Control+z');
    await expect.poll(async () => (await rows(page)).length).toBe(4);
    await choose(page, 'More', 'Refit');
    await press(page, 'Find topics');
    await expect.poll(() => page.url()).toContain('run-2');
    await expect.poll(() => rows(page)).toContain('Sky20');
  });

  test('topics are grouped under a new branch, and a document is sent to Junk', async () => {
    const page = await open(await serving(smallCorpus(), 3));
    await rowOf(page, 'baking').click();
    await choose(page, 'More', 'Group topics');
    await page.getByLabel('Name of the branch').fill('Pastimes');
    await page.getByRole('checkbox', { name: new RegExp(THEMES.sailing.join('|')) }).check();
    expect(await seriousFindings(page)).toEqual([]);
    await press(page, 'Group');
    await expect.poll(() => rows(page)).toContain('Pastimes40');
    await page.getByRole('link', { name: 'Documents', exact: true }).click();
    await page.getByLabel('Choose document').first().check();
    await press(page, 'Send to Junk');
    await expect.poll(() => rows(page)).toEqual(expect.arrayContaining(['Pastimes39', 'Junk1']));
  });

  test('a mixed leaf is split, outliers are reassigned, and the fitted tree can be had back', async () => {
    const knitting = ['wool needle', 'wool purl', 'needle purl'].map((text) => ({ id: text, text }));
    const page = await open(await serving([...smallCorpus(), ...knitting], 2));
    await page.getByRole('treeitem').nth(1).click();
    const fitted = await rows(page);
    await choose(page, 'Edit', 'Split in two');
    await expect
      .poll(async () => (await rows(page)).map((row) => row.match(/\d+$/)[0]).join())
      .toBe('63,40,20,20,20,3');
    expect(await rows(page)).toContain(fitted[2]);

    await page.getByRole('treeitem', { name: 'Outliers' }).click();
    await page.getByLabel('Choose document wool needle').check();
    expect(await seriousFindings(page)).toEqual([]);
    await press(page, 'Move to…');
    await page.getByRole('radio').nth(3).check();
    await press(page, 'Move');
    await expect.poll(() => page.locator('.cards > li').count()).toBe(2);
    await expect.poll(() => news(page)).toContain('Moved 1 document');
    await press(page, 'Give each its nearest topic');
    await expect.poll(async () => (await rows(page)).at(-1)).toMatch(/23$/);
    await choose(page, 'More', 'Go back to the tree as fitted');
    await expect.poll(() => rows(page)).toEqual(fitted);
  });
});
