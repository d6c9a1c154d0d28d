import { expect, onTestFinished, test } from 'vitest';
import { LabelThread } from '../../../pipeline/labels/label-thread.js';
import { fitTopics } from '../../../pipeline/fit/fit-topics.js';
import { resolveFitConfig } from '../../../pipeline/fit/fit-config.js';
import { smallCorpus } from '../../support/corpora.js';
import { matrixOf } from '../../support/terms.js';

const inSentences = (corpus) => corpus.map(({ text }) => `The ${text.replaceAll(' ', ' was near the ')}.`);
const labelsOf = ({ topics }) => topics.map(({ label }) => label);

async function grow(texts, k, labeller) {
  const context = { threads: 1, progress() {} };
  const columns = { roles: { text: ['text'] }, read: () => texts };
  return (await fitTopics(await matrixOf(texts), { texts, columns, labeller }, resolveFitConfig({ k }), context)).tree;
}

function startThread() {
  const thread = new LabelThread();
  onTestFinished(() => thread.stop());
  return thread;
}

test("the thread's labels are those made without it, and are in place once it has finished", async () => {
  const [texts, thread] = [inSentences(smallCorpus()), startThread()];
  const tree = await grow(texts, 6, thread.labeller);
  expect(labelsOf(tree).join('')).toBe('');
  await thread.finish();
  expect(labelsOf(tree)).toEqual(labelsOf(await grow(texts, 6)));
});

test('an error on the thread is thrown when it finishes', async () => {
  const thread = startThread();
  const withoutKeys = (source, use) => thread.labeller({ ...source, terms: { ...source.terms, keys: null } }, use);
  await grow(inSentences(smallCorpus()), 3, withoutKeys);
  await expect(thread.finish()).rejects.toThrow(/null/);
});
