import { describe, expect, test } from 'vitest';
import { seriousFindings, useChromium } from '../support/browser.js';
import { chromiumPath } from '../support/chromium.js';
import { commandLine } from '../support/cli.js';
import { asCsv, asJsonLines, seeded, smallCorpus } from '../support/corpora.js';

describe.skipIf(!chromiumPath)('from an empty workspace', () => {
  const open = useChromium();
  const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
  const leavesShown = (page) => page.locator('.detail h2').textContent();

  test('a file is uploaded, previewed, corrected, fitted, and read down to one document', async () => {
    const cli = commandLine();
    const page = await open(await cli.serve('serve'));
    await page.getByText('Nothing here yet.').waitFor();
    expect(await seriousFindings(page)).toEqual([]);

    const records = smallCorpus().map(({ text, label }) => ({ comment: text, team: label, place: 'café' }));
    await page
      .locator('input[type=file][multiple]')
      .setInputFiles(cli.write('answers.csv', Buffer.from(asCsv(records, ';'), 'latin1')));
    await page.getByRole('cell', { name: 'café' }).first().waitFor();
    expect(await page.getByLabel('Analyse comment').isChecked()).toBe(true);
    expect(await page.getByLabel('Separator').inputValue()).toBe(';');
    expect(await seriousFindings(page)).toEqual([]);
    await page.getByLabel('Encoding').selectOption('windows-1251');
    await page.getByRole('cell', { name: 'cafй' }).first().waitFor();
    await page.getByLabel('Encoding').selectOption('');
    await page.getByLabel('Known class').selectOption('team');
    await press(page, 'Find topics');

    await expect.poll(() => leavesShown(page)).toBe('3 topics');
    await page.getByText('1.00 with the column “team”').waitFor();
    await page.getByRole('treeitem').nth(1).click();
    await page.locator('.cards > li > a').first().click();
    expect(records.map(({ comment }) => comment)).toContain(await page.locator('.full-text').textContent());
    await page.getByRole('definition').getByText('café').waitFor();
    expect(cli.json('list').corpora).toMatchObject([{ name: 'answers', documents: 60 }]);
  });

  test('a cure names its control, is dropped once it is too late, and leaves a name that looks like a flag', async () => {
    const cli = commandLine();
    const page = await open(await cli.serve('serve'));
    const records = smallCorpus().map(({ text }) => ({ comment: text, place: 'café' }));
    const file = cli.write('all --text notes.csv', Buffer.from(asCsv(records), 'latin1'));
    await page.locator('input[type=file][multiple]').setInputFiles(file);
    const warning = page.getByText(/^all --text notes.csv is not UTF-8/);
    expect(await warning.textContent()).toMatch(/\. If its letters look wrong, name its encoding with “Encoding”\.$/);

    await page.getByLabel('Analyse place').check();
    await page.getByLabel('Analyse comment').uncheck();
    await page.getByLabel('Words to leave out').fill('café');
    await press(page, 'Find topics');
    await page.getByRole('alert').getByText('holds the text with “Analyse”, check “Words to leave out”').waitFor();

    await page.goto(new URL('/', page.url()).href);
    await page.locator('input[type=file][multiple]').setInputFiles(file);
    await press(page, 'Find topics');
    await expect.poll(() => leavesShown(page)).toBe('3 topics');
    expect(await warning.textContent()).toMatch(/was read as [\w-]+\.$/);
  });

  test("a survey's question is chosen, and the next one needs no new upload", async () => {
    const cli = commandLine();
    const page = await open(await cli.serve('serve'));
    const texts = smallCorpus().map(({ text }) => text);
    const respondents = texts.map((text, at) => ({ V1: at, Q1: at % 2 ? texts[59 - at] : '', Q2: text }));
    const records = [{ V1: 'Response ID', Q1: 'What went well?', Q2: 'What went wrong?' }, ...respondents];
    await page.locator('input[type=file][multiple]').setInputFiles(cli.write('staff.csv', asCsv(records)));
    const picker = page.getByLabel('Which of its 2 open questions?');
    expect(await picker.inputValue()).toBe('Q2');
    await picker.selectOption({ label: 'Every answer to every question' });
    await page.getByText('90 documents').waitFor();
    await picker.selectOption({ label: 'Q1: What went well? (30 answers)' });
    await page.getByText('60 documents').waitFor();
    expect(await seriousFindings(page)).toEqual([]);
    await press(page, 'Find topics');

    await page.getByRole('definition').getByText('Q1: What went well?').waitFor();
    await press(page, 'Next question');
    await page.getByRole('definition').getByText('Q2: What went wrong?').waitFor();
    await page.getByRole('combobox', { name: 'Question' }).selectOption('Q1');
    await page.getByRole('definition').getByText('Q1: What went well?').waitFor();
    expect(cli.json('list').corpora).toMatchObject([{ runs: [{ text: ['Q2'] }, { text: ['Q1'] }] }]);
  });

  test("a folder's subfolders become classes, and dropped files are taken too", async () => {
    const cli = commandLine();
    const url = await cli.serve('serve');
    const page = await open(url);
    for (const { id, text, label } of smallCorpus()) cli.write(`notes/${label}/${id}.txt`, text);
    await page.locator('input[webkitdirectory]').setInputFiles(cli.path('notes'));
    await expect.poll(() => page.getByLabel('Known class').inputValue()).toBe('folder');
    expect(await page.getByLabel('Name', { exact: true }).inputValue()).toBe('notes');

    await press(page, 'Cancel');
    const dataTransfer = await page.evaluateHandle((content) => {
      const dropped = new DataTransfer();
      dropped.items.add(new File([content], 'dropped.jsonl'));
      return dropped;
    }, asJsonLines(smallCorpus()));
    await page.locator('.drop-zone').dispatchEvent('drop', { dataTransfer });
    await page.getByText('60 documents.').waitFor();
  });

  test('pasted text gives a tree; a failure says why and leads back; a corpus can be removed', async () => {
    const cli = commandLine();
    const page = await open(await cli.serve('serve'));
    await press(page, 'Paste text');
    await page.getByRole('textbox').fill(
      smallCorpus()
        .map(({ text }) => text)
        .join('\n'),
    );
    await press(page, 'Continue');
    await page.getByLabel('Number of topics').fill('99');
    await press(page, 'Find topics');
    await expect.poll(() => page.getByRole('alert').textContent()).toMatch(/k is 99.*60 documents/);

    await page.getByRole('link', { name: 'Back to the preview' }).click();
    await press(page, 'Find topics');
    await expect.poll(() => leavesShown(page)).toBe('3 topics');
    await page.getByRole('link', { name: 'all corpora' }).click();
    await press(page, 'Remove pasted text');
    await press(page, 'Remove');
    await page.getByText('Nothing here yet.').waitFor();
  });

  test('while a long fit runs, an older run can be browsed, progress moves, and cancel works', async () => {
    const cli = commandLine();
    const older = cli.json('run', cli.write('small.jsonl', asJsonLines(smallCorpus()))).run;
    const random = seeded(1);
    const word = () => `term${Math.floor(random() * 5000).toString(36)}`;
    const noise = Array.from({ length: 20_000 }, () => ({ text: Array.from({ length: 40 }, word).join(' ') }));
    cli.output('ingest', cli.write('noise.jsonl', asJsonLines(noise)));
    const url = await cli.serve('serve');
    const page = await open(url);
    await page.locator('.corpus', { hasText: 'noise' }).getByRole('button', { name: 'New run' }).click();
    await page.getByLabel('Number of topics').fill('5000');
    await page.getByLabel('Method').selectOption('r2-nmf-hier');
    await press(page, 'Find topics');
    await page.getByRole('progressbar', { name: 'Finding topics' }).waitFor();
    expect(await seriousFindings(page)).toEqual([]);

    const other = await open(`${url}?run=${older}`);
    await other.getByRole('treeitem').nth(1).click();
    await other.locator('.cards > li').first().waitFor();
    await expect.poll(() => page.getByRole('progressbar').evaluate(({ value }) => value)).toBeGreaterThan(0);
    await press(page, 'Cancel');
    await page.getByRole('heading', { name: 'Cancelled' }).waitFor();
    expect(cli.json('list').corpora[0]).toMatchObject({ name: 'noise', runs: [] });
  });
});
