import { expect, test } from 'vitest';
import { fit } from '../../../server/actions/fit.js';
import { writeLabelled } from '../../../server/actions/write-labelled.js';
import { asJsonLines, seeded } from '../../support/corpora.js';
import { scratchWorkspace } from '../../support/workspace.js';

const random = seeded(1);
const wordOf = (number) =>
  `${'bdfgk'[number % 5]}o${number.toString(20).replace(/\d/g, (digit) => 'lmnoprstuv'[digit])}ing`;
const sentence = (topic) =>
  `The ${Array.from({ length: 9 }, () => wordOf(4 * Math.floor(300 * random() ** 2) + topic)).join(' of the ')}. `;
/** Over three million characters, which is enough for a thread to start while they are read. */
const TEXTS = Array.from({ length: 1800 }, (_, row) => Array.from({ length: 14 }, () => sentence(row % 4)).join(''));

async function stored(documents, threads) {
  const { context, workspace, write } = scratchWorkspace();
  await fit({ paths: [write('corpus.jsonl', asJsonLines(documents))], config: { k: 4 } }, { ...context, threads });
  const { counts, ...vocabulary } = workspace.matrices.load(1);
  const bytes = [counts.starts, counts.indices, counts.values].map(({ buffer }) =>
    Buffer.from(buffer).toString('base64'),
  );
  return { vocabulary, bytes, topics: workspace.runs.tree(1).topics };
}

test.each([
  [
    'a notice too rare to be boilerplate',
    (text, row) => ({ text: row === 7 ? `${text}© 2020 ${wordOf(3)} ${wordOf(6)}` : text }),
  ],
  ['a signature', (text) => ({ text: `${text}\nSent from my telephone, so excuse the brevity` })],
  ['a title that comes late', (text, row) => (row < 1500 ? { text } : { title: sentence(row % 4), text })],
])('tokenising while reading changes nothing in a corpus with %s', async (_, documentOf) => {
  const documents = TEXTS.map(documentOf);
  expect(await stored(documents, 2)).toEqual(await stored(documents, 1));
});

test.each([
  ['in time', 4, true, ['write', 'wait']],
  ['late', 4, false, ['write', 'wait', 'finish with 0 stored', 'write']],
  ['of a large tree', 500, true, ['finish with 0 stored', 'write']],
])('a write is made once, and holds no lock for long, when labels are %s', async (_, leaves, areInTime, expected) => {
  const { workspace } = scratchWorkspace();
  const steps = [];
  const labels = {
    finishWithin: () => steps.push('wait') && areInTime,
    finish: async () => void steps.push(`finish with ${workspace.corpora.list().length} stored`),
  };
  await writeLabelled(workspace, labels, leaves, (awaitLabels) => {
    steps.push('write');
    workspace.corpora.add('any', {}, workspace.corpora.stage());
    awaitLabels();
  });
  expect(steps).toEqual(expected);
  expect(workspace.corpora.list()).toHaveLength(1);
});
