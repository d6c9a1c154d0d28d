import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { seriousFindings, useChromium } from '../support/browser.js';
import { chromiumPath } from '../support/chromium.js';
import { asJsonLines, smallCorpus } from '../support/corpora.js';
import { startServer } from '../support/server.js';

const records = smallCorpus().map((record, at) => ({
  ...record,
  region: ['North', 'North', 'South', 'West'][at % 4],
  stars: [2, 2, 10, 1, 4][at % 5],
  tags: ['a; b', 'b', 'c; a', '', 'c', 'b', 'b'][at % 7],
}));
const has = (word) => (record) => record.text.split(/\W+/).includes(word);
const [mast, keel, orbit] = ['mast', 'keel', 'orbit'].map(has);
const where = JSON.stringify({ region: ['South', 'West'], stars: { from: 2, below: 10 }, tags: 'a' });
const suits = ({ region, stars, tags }) => region !== 'North' && [2, 4].includes(stars) && tags.includes('a');
const SOUTH = JSON.stringify({ region: 'South' });

const cleanUps = [];
let server, run;
beforeAll(async () => {
  server = await startServer({ whenDone: (cleanUp) => cleanUps.push(cleanUp) });
  run = await server.fit({ 'notes.jsonl': asJsonLines(records) }, { k: 3 });
});
afterAll(() => cleanUps[0]());
const path = (kind, query) => `/runs/${run}/${kind}?${new URLSearchParams(query)}`;

describe('a filter in the API', () => {
  test.each([
    [{ where }, suits],
    [{ match: 'mast OR orbit -keel' }, (one) => (mast(one) || orbit(one)) && !keel(one)],
    [{ match: 'OR -"mast" OR' }, (one) => !mast(one)],
    [{ match: 'mast - --keel' }, (one) => mast(one) && keel(one)],
    [{ q: 'mast -keel' }, (one) => mast(one) && keel(one)],
    [{ column: 'tags', value: 'c' }, ({ tags }) => tags === 'c'],
    [{ where: SOUTH, match: '-mast' }, (one) => one.region === 'South' && !mast(one)],
  ])('%j keeps the same documents for an edit and an export', async (filter, keeps) => {
    const expected = records.flatMap((record, at) => (keeps(record) ? at : []));
    expect(expected.length).toBeGreaterThan(0);
    expect((await server.get(path('positions', filter))).positions.sort((a, b) => a - b)).toEqual(expected);
    expect((await server.get(path('export', filter))).trim().split('\n')).toHaveLength(expected.length + 1);
  });

  test.each([
    'region=North',
    '[]',
    '{"stars":[]}',
    '{"stars":{"form":1}}',
    '{"region":{"from":1}}',
    '{"__proto__":"x"}',
  ])('refuses where=%s', async (where) =>
    expect((await server.ask('GET', path('matches', { where }))).status).toBe(400),
  );

  test('columns have types, and are grouped by them only on request', async () => {
    const values = async (query) => (await server.get(path('breakdown', query))).values.map(({ value }) => value);
    expect(await values({ by: 'stars', grouped: true })).toEqual(['1', '2', '4', '10']);
    expect(await values({ by: 'tags', grouped: true })).toEqual(['b', 'a', 'c', '']);
    expect(await values({ by: 'tags' })).toContain('a; b');
    const types = (await server.get(path('facets'))).columns.map(({ name, type }) => [name, type]);
    expect(Object.fromEntries(types)).toMatchObject({ stars: 'number', tags: 'list', region: 'text' });
  });

  test('terms, sentences and a picture keep to it', async () => {
    const { terms, sentences } = await server.get(path('topics/t0', { where: SOUTH }));
    const south = records.filter(({ region }) => region === 'South');
    expect(terms.length * sentences.length).toBeGreaterThan(0);
    for (const { word, inTopic } of terms) expect(inTopic).toBe(south.filter(has(word)).length);
    for (const { position } of sentences) expect(records[position].region).toBe('South');
    expect(await server.get(path('topics/t0', { q: 'zebra' }))).toMatchObject({ terms: [], sentences: [] });
    const svg = await server.get(path('export', { format: 'svg', where: SOUTH }));
    expect(svg).toMatch(/region: South[^]*Share of each topic that matches/);
  });
});

describe.skipIf(!chromiumPath)('a filter in the page', () => {
  const open = useChromium();
  const expectMatches = (page, keeps) =>
    expect
      .poll(() => page.locator('.filter-bar [role=status]').textContent())
      .toBe(`${records.filter(keeps).length} of 60 documents match`);

  test.each(['served', 'exported'])('drilling and the dialog add to it: %s', async (kind) => {
    const report = async () => server.write('report.html', await server.get(path('export', { format: 'html' })));
    const address = kind === 'served' ? server.url : pathToFileURL(await report()).href;
    const page = await open(`${address}?run=${run}&tab=breakdown&by=tags&column=region&value=South`);
    await page.locator('.values a', { has: page.getByText('a', { exact: true }) }).click();
    await expectMatches(page, ({ region, tags }) => region === 'South' && tags.includes('a'));
    await page.getByRole('button', { name: 'Filter' }).click();
    await page.getByRole('checkbox', { name: 'West' }).check();
    await page.getByLabel('Add a column').selectOption('stars');
    await page.getByLabel('At least').fill('2');
    await page.getByLabel('At most').fill('4');
    expect(await seriousFindings(page)).toEqual([]);
    await page.getByRole('button', { name: 'Apply' }).click();
    await expectMatches(page, suits);
    await page.getByText('Share of each topic that matches').waitFor();

    await page.getByRole('link', { name: 'Overview' }).click();
    const term = page.locator('.bars.terms a[title]').first();
    await page.getByText('Matching documents with the term').waitFor();
    const [word, count] = await term.locator('.name, .count').allTextContents();
    expect(Number(count)).toBe(records.filter(suits).filter(has(word)).length);
    await page.getByRole('searchbox').fill(`-${word}`);
    await expectMatches(page, (one) => suits(one) && !has(word)(one));
  });

  test.each(['map', 'splits'])('the %s is one stop for Tab, and the arrows move in it', async (view) => {
    const page = await open(`${server.url}?run=${run}&view=${view}`);
    const links = page.locator(':is(.treemap, .splits) a');
    await links.first().focus();
    await page.keyboard.press('ArrowDown');
    await expect.poll(() => links.nth(1).getAttribute('tabindex')).toBe('0');
    await page.keyboard.press('Tab');
    expect(await page.locator('.read :focus').count()).toBe(1);
  });

  test('one action chooses every match for an edit', async () => {
    const page = await open(`${server.url}?run=${run}&tab=documents&column=region&value=North`);
    await page.getByRole('button', { name: 'Choose all 30 matching' }).click();
    await page.getByRole('button', { name: 'Send to Junk' }).click();
    await expect.poll(async () => (await server.get(`/runs/${run}`)).nodes.find(({ junk }) => junk)?.size).toBe(30);
  });
});
