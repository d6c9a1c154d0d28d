import { describe, expect, test } from 'vitest';
import { chatModelAt } from '../../pipeline/chat/chat-model.js';
import { leavesOf } from '../../pipeline/core/topic-tree.js';
import { findRun } from '../../server/actions/names.js';
import { openRun } from '../../server/actions/open-run.js';
import { seriousFindings, useChromium } from '../support/browser.js';
import { chatServer, naming } from '../support/chat-server.js';
import { chromiumPath } from '../support/chromium.js';
import { smallCorpus } from '../support/corpora.js';
import { startServer } from '../support/server.js';
import { scratchWorkspace } from '../support/workspace.js';

describe.skipIf(!chromiumPath)("a topic's name in the page", () => {
  const open = useChromium();
  const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
  const choose = (page, menu, name) => press(page, menu).then(() => page.getByRole('menuitem', { name }).click());
  const header = (page) => page.locator('.read > header').textContent();

  /** The address of a leaf that has these fields. */
  async function serving(fields, options) {
    const { workspace, fitDocuments } = scratchWorkspace();
    const run = findRun(workspace, (await fitDocuments(smallCorpus(), { k: 3 })).run);
    const { whole } = openRun(workspace, run);
    const [leaf] = leavesOf(whole.topics);
    const topics = whole.topics.map((topic) => (topic === leaf ? { ...topic, ...fields } : topic));
    workspace.write(() => workspace.edits.add(run, 'Set up', whole, { ...whole, topics }));
    return `${(await startServer({ db: workspace.file, ...options })).url}?run=run-${run.id}&topic=t${leaf.id}`;
  }

  test('a suggestion is a key or a click away, a quote is shown, and a mixed topic offers a split', async () => {
    const quote = { text: 'A <b>typical</b> line', document: 0 };
    const page = await open(await serving({ label: 'one', suggestions: ['one', 'two', 'three'], quote, mixed: true }));
    await expect.poll(() => header(page)).toMatch(/A <b>typical<\/b> line.*Mixed/);
    await choose(page, 'Edit', 'Rename');
    expect(await seriousFindings(page)).toEqual([]);
    const field = page.getByLabel('Name', { exact: true });
    await page.keyboard.press('ArrowDown');
    expect(await field.inputValue()).toBe('two');
    await press(page, 'three');
    await page.keyboard.press('Enter');
    await expect.poll(() => page.locator('.read h2').first().textContent()).toBe('three');
    await press(page, 'Split');
    await expect.poll(() => page.locator('.news').textContent()).toContain('Split “three”');
    expect(await header(page)).not.toContain('Mixed');

    await press(page, 'More');
    expect(await page.getByRole('menu').textContent()).not.toContain('chat model');
  });

  test('a chat model is asked only once the user has seen what goes where, and its words stay text', async () => {
    const chat = await chatServer((number) => naming(`<i>Name ${number}</i>`, '<img src=x> is a sentence.'));
    const old = { label: 'old', suggestions: undefined, quote: undefined, mixed: undefined };
    const page = await open(await serving(old, { chat: chatModelAt(chat.url, 'tiny') }));
    await choose(page, 'More', 'chat model');
    expect(await page.getByRole('dialog').textContent()).toContain(`texts will be sent to ${chat.host}`);
    expect(chat.requests).toEqual([]);
    await press(page, 'Send and name');
    await expect.poll(() => header(page)).toMatch(/<i>Name \d<\/i>.*<img src=x> is a sentence/);
    await expect.poll(() => page.locator('.news').textContent()).toContain('Named 3 topics with tiny');
    await press(page, 'Undo');
    await expect.poll(() => header(page)).toMatch(/old(?!.*sentence)/);
  });
});
