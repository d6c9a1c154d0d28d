import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { seriousFindings, useChromium } from '../support/browser.js';
import { chromiumPath } from '../support/chromium.js';
import { asJsonLines, smallCorpus } from '../support/corpora.js';
import { startServer } from '../support/server.js';

describe.skipIf(!chromiumPath)('exporting from the page', () => {
  const open = useChromium();

  test('the dialog shows a refusal, and saves what was chosen in the colours of the page', async () => {
    const server = await startServer();
    const documents = [
      { id: '007', text: 'comet orbit' },
      { id: 'a,"b"', text: 'mast keel' },
      { id: 'blank', text: '' },
      ...smallCorpus(),
    ];
    const run = await server.fit({ '茶.jsonl': asJsonLines(documents) }, { k: 3 });
    const leaf = (await server.get(`/runs/${run}`)).nodes.find(
      ({ terms, split }) => split === null && terms.includes('comet'),
    );
    const page = await open(`${server.url}?run=${run}&topic=${leaf.id}&q=orbit`, { refusals: true });
    const dialog = page.getByRole('dialog', { name: 'Export' });
    const choose = async (format, part) => {
      if (!(await dialog.isVisible())) await page.getByRole('button', { name: 'Export' }).click();
      await dialog.getByRole('radio', { name: format }).check();
      await dialog.getByRole('combobox', { name: 'Documents' }).selectOption(part);
      await dialog.getByRole('button', { name: 'Download' }).click();
    };
    const save = async (...choice) => {
      const [download] = await Promise.all([page.waitForEvent('download'), choose(...choice)]);
      await dialog.waitFor({ state: 'hidden' });
      return { name: download.suggestedFilename(), text: readFileSync(await download.path(), 'utf8') };
    };
    const rowsOf = ({ text }) => parse(text, { columns: true, bom: true });

    await choose('smallk', 'topic');
    await expect.poll(() => dialog.getByRole('alert').textContent()).toMatch(/only trees that split in two/);
    expect(await seriousFindings(page)).toEqual([]);

    const whole = await save('Documents as CSV', 'whole');
    expect(whole.name).toBe('茶-run-1.csv');
    expect(rowsOf(whole).map(({ id, topic_status }) => [id, topic_status])).toEqual(
      documents.map(({ id, text }) => [id, text ? 'assigned' : 'empty']),
    );
    expect(rowsOf(await save('Documents as CSV', 'both')).map(({ id }) => id)).toEqual(
      documents.filter(({ text }) => text.includes('orbit')).map(({ id }) => id),
    );

    const { text: svg } = await save('Picture as SVG', 'whole');
    const exported = new RegExp(`<g id="${leaf.id}".*?<rect [^>]*fill="#(..)(..)(..)"`).exec(svg).slice(1);
    // A filter shades the map.
    await page.goto(`${server.url}?run=${run}`);
    const onScreen = await page.locator(`.cell[data-id=${leaf.id}]`).evaluate((cell) => {
      const canvas = new OffscreenCanvas(1, 1).getContext('2d');
      canvas.fillStyle = getComputedStyle(cell).backgroundColor;
      canvas.fillRect(0, 0, 1, 1);
      return [...canvas.getImageData(0, 0, 1, 1).data];
    });
    exported.forEach((hex, at) => expect(Math.abs(parseInt(hex, 16) - onScreen[at])).toBeLessThanOrEqual(1));
  });
});
