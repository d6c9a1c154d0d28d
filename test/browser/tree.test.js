import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { seriousFindings, useChromium } from '../support/browser.js';
import { chromiumPath } from '../support/chromium.js';
import { commandLine } from '../support/cli.js';
import { asJsonLines, smallCorpus, themedCorpus, THEMES } from '../support/corpora.js';

const MARKUP = '<img src=x onerror=alert(1)><b>bold</b>';

describe.skipIf(!chromiumPath)('browsing a tree', () => {
  const open = useChromium();
  const cleanUps = [];
  let address;
  afterAll(() => cleanUps.toReversed().forEach((cleanUp) => cleanUp()));

  beforeAll(async () => {
    const cli = commandLine((cleanUp) => cleanUps.push(cleanUp));
    const dated = smallCorpus().map((document, at) => ({
      ...document,
      date: `${2020 + (at % 5)}-03-01`,
      [MARKUP]: MARKUP,
    }));
    const odd = [
      { id: 'quoted', text: `${MARKUP} mast keel, the old lighthouse keeper said` },
      { id: 'blank', text: '', label: 'none' },
      ...['wool needle', 'wool purl', 'needle purl'].map((text) => ({ id: text, text })),
    ];
    const fit = (name, documents, k) =>
      cli.json('run', cli.write(`${name}.jsonl`, asJsonLines(documents)), '-k', k).run;
    const themes = Object.fromEntries(
      [...'bcdfghjklmnp'].map((letter) => [letter, [...'aeiou'].map((vowel) => `z${vowel}${letter}x`)]),
    );
    const runs = {
      small: fit('small', [...dated, ...odd], 3),
      wide: fit('wide', themedCorpus({ themes, each: 12 }), 12),
      long: fit(
        'long',
        themedCorpus({ themes: { baking: THEMES.baking, sailing: THEMES.sailing }, each: 250, words: 3 }),
        2,
      ),
    };
    const url = await cli.serve('serve');
    address = (name, query = '') => `${url}?run=${runs[name]}${query}`;
  });

  const heading = (page) => page.locator('.read > header h2').textContent();
  const cardIds = (page) => page.locator('.cards .id').allTextContents();
  const search = (page, query) => page.getByRole('searchbox').fill(query);
  const matchCount = (page) => page.locator('.filter-bar [role=status]').textContent();

  test('after collapsing one branch and expanding another, label, tooltip and panel agree on every node', async () => {
    const page = await open(address('wide'));
    await page.locator('[aria-expanded=true] .twisty').first().click();
    await page.locator('[aria-expanded=true] .twisty').first().click();
    await page.locator('[aria-expanded=false] .twisty').last().click();
    expect(await page.getByRole('treeitem', { expanded: false }).count()).toBe(1);

    const agree = async (selector, position) => {
      const ids = await page.locator(selector).evaluateAll((nodes) => nodes.map(({ dataset }) => dataset.id));
      expect(ids.length).toBeGreaterThan(6);
      for (const id of ids) {
        const node = page.locator(`${selector}[data-id=${id}]`);
        const label = await node.locator('.label').textContent();
        await node.hover({ position });
        await expect.poll(() => page.locator('[role=tooltip] strong').textContent()).toBe(label);
        await node.click({ position });
        await expect.poll(() => heading(page)).toBe(label);
        if (page.url().includes('zoom=')) await page.goBack();
      }
    };
    await agree('[role=treeitem]');
    await agree('.cell', { x: 12, y: 10 });
    await page.getByRole('link', { name: 'Splits' }).click();
    await agree('.splits a', { x: 14, y: 12 });
  });

  test('paging through a leaf of 250 with many equal weights shows each document once, best first', async () => {
    const page = await open(address('long', '&topic=t1&tab=documents'));
    const seen = [];
    for (let turn = 0; turn < 10; turn++) {
      await expect.poll(async () => (await cardIds(page)).filter((id) => !seen.includes(id)).length).toBe(25);
      seen.push(...(await cardIds(page)));
      if (turn < 9) await page.getByRole('button', { name: 'Next page' }).click();
    }
    expect(await page.getByRole('button', { name: 'Next page' }).isDisabled()).toBe(true);
    expect(new Set(seen).size).toBe(250);
    const weights = new Map();
    for (const offset of [0, 200]) {
      const response = await fetch(
        address('long').replace(/\?run=(.*)/, `api/runs/$1/documents?topic=t1&limit=200&offset=${offset}`),
      );
      for (const { id, weight } of (await response.json()).documents) weights.set(id, weight);
    }
    const inOrder = seen.map((id) => weights.get(id));
    expect(inOrder).toEqual(inOrder.toSorted((a, b) => b - a));
    expect(new Set(inOrder).size).toBeLessThan(125);
  });

  test('the slider cuts the tree, colours hold, and Back and reload keep the place', async () => {
    const page = await open(address('wide'));
    const hues = (selector) =>
      page
        .locator(selector)
        .evaluateAll((nodes) =>
          Object.fromEntries(nodes.map(({ dataset, style }) => [dataset.id, style.getPropertyValue('--hue')])),
        );
    await page.locator('.cell').first().waitFor();
    const inMap = await hues('.cell');
    expect(await hues('[role=treeitem]')).toMatchObject(inMap);
    await page.getByRole('link', { name: 'Splits' }).click();
    const inSplits = await hues('.splits a');
    expect(inSplits).toMatchObject(inMap);

    await page.getByRole('slider', { name: 'Detail' }).fill('2');
    await expect.poll(() => page.getByRole('treeitem').count()).toBe(3);
    expect(inSplits).toMatchObject(await hues('[role=treeitem]'));
    await page.getByRole('treeitem').last().click();
    const chosen = await page.getByRole('treeitem').last().locator('.label').textContent();
    await page.reload();
    await expect.poll(() => heading(page)).toBe(chosen);
    await page.goBack();
    await expect.poll(() => heading(page)).toBe('All documents');
    expect(await page.getByRole('treeitem').count()).toBe(3);
  });

  test('a search shows where its matches fall, and anything typed is a query', async () => {
    const page = await open(address('small'));
    await search(page, '"lighthouse keeper"');
    await expect.poll(() => matchCount(page)).toBe('1 of 65 documents match');
    await expect.poll(() => cardIds(page)).toEqual(['quoted']);
    expect((await page.locator('mark.match').allTextContents()).join(' ')).toBe('lighthouse keeper');
    expect(await page.locator('[role=treeitem]:not(.unmatched)').count()).toBe(2);
    await search(page, '"keeper (lighthouse* \\ [');
    await expect.poll(() => page.url()).toContain('%5B');
    await expect.poll(() => matchCount(page)).toMatch(/^\d+ of 65/);
    await search(page, 'zebra');
    await page.getByText('No documents match here.').waitFor();
  });

  test('a point in time, a column value and the filter form each list their documents', async () => {
    const page = await open(address('small', '&tab=timeline&period=year'));
    await page.getByRole('link', { name: /^2021: 12 documents/ }).click();
    await expect.poll(async () => (await cardIds(page)).length).toBe(12);
    await page.getByRole('link', { name: 'Breakdown' }).click();
    await page.getByLabel('By the column').selectOption('label');
    await page.locator('.values a', { hasText: 'sailing' }).click();
    await expect.poll(() => matchCount(page)).toBe('4 of 65 documents match');
    await page.getByRole('button', { name: 'Filter' }).click();
    await page.getByRole('checkbox', { name: 'sailing' }).uncheck();
    await page.getByRole('checkbox', { name: 'baking' }).check();
    await page.getByLabel('To', { exact: true }).fill('2022');
    await page.getByRole('button', { name: 'Apply' }).click();
    await expect.poll(() => matchCount(page)).toBe('8 of 65 documents match');
  });

  test('outliers and empty documents can be read, and markup in a text or a column stays text', async () => {
    const page = await open(address('small'));
    await page.getByRole('treeitem', { name: 'Outliers' }).click();
    await expect.poll(async () => (await cardIds(page)).sort()).toEqual(['needle purl', 'wool needle', 'wool purl']);
    await page.getByRole('treeitem', { name: 'Empty documents' }).click();
    await expect.poll(() => cardIds(page)).toEqual(['blank']);
    await page.goto(address('small', '&doc=60'));
    expect(await page.locator('.full-text').textContent()).toContain(MARKUP);
    expect(await page.locator('dt').allTextContents()).toContain(MARKUP);
    expect(await page.locator('img, .document b').count()).toBe(0);
  });

  test('the keyboard alone leads from the tree to a document and back', async () => {
    const page = await open(address('small', '&tab=documents'));
    await page.locator('.cards > li').first().waitFor();
    const tabTo = async (selector) => {
      for (let presses = 0; presses < 40 && !(await page.locator(`${selector}:focus`).count()); presses++)
        await page.keyboard.press('Tab');
    };
    await tabTo('[role=treeitem]');
    for (const key of ['ArrowDown', 'ArrowDown', 'Enter']) await page.keyboard.press(key, { delay: 30 });
    await expect
      .poll(() => heading(page))
      .toBe(await page.getByRole('treeitem').nth(2).locator('.label').textContent());
    await page.locator('.cards > li').first().waitFor();
    await tabTo('.cards > li > a');
    await page.keyboard.press('Enter');
    await page.locator('.full-text').waitFor();
    await page.keyboard.press('Escape');
    await page.locator('.cards > li > a:focus').waitFor();
    await page.keyboard.press('/');
    await page.locator('input[type=search]:focus').waitFor();
  });

  test('a run or a document that is not there says so', async () => {
    const page = await open(address('small', '&doc=9999&topic=t99&cut=x&zoom=%00&page=-1'), { refusals: true });
    await expect.poll(() => page.getByRole('alert').textContent()).toMatch(/document/);
    await page.goto(address('small', '9'));
    await expect.poll(() => page.getByRole('alert').textContent()).toMatch(/There is no run/);
  });

  test.each([
    ['wide and light', { colorScheme: 'light' }],
    ['narrow and dark', { colorScheme: 'dark', viewport: { width: 375, height: 700 } }],
  ])('no view overflows or has a serious axe-core finding, %s', async (_, options) => {
    const page = await open(address('small'), options);
    const views = [
      '',
      '&pane=picture&q=mast',
      '&pane=picture&view=splits',
      '&topic=t1',
      '&topic=t1&tab=breakdown',
      '&topic=t1&tab=timeline',
      '&doc=1',
    ];
    for (const view of views) {
      await page.goto(address('small', view));
      await page.locator('.browser').waitFor();
      expect({ view, findings: await seriousFindings(page) }).toEqual({ view, findings: [] });
      expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBe(0);
    }
  });
});
