import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { findTopics, registerMethod } from '../../../pipeline/index.js';
import { LABELLED_OPTION } from '../../../pipeline/methods/known-classes.js';
import { ORDER_OPTION } from '../../../pipeline/methods/document-order.js';
import { editRun } from '../../../server/actions/edit/edit-run.js';
import { findRun } from '../../../server/actions/names.js';
import { reportRun } from '../../../server/actions/show.js';
import { smallCorpus } from '../../support/corpora.js';
import { startServer } from '../../support/server.js';
import { scratchWorkspace } from '../../support/workspace.js';

let given;
/** Sorts only the documents whose classes it sees, and puts all the others together. */
const spy = (name, needs) =>
  registerMethod({
    name,
    needs,
    options: { labelled: LABELLED_OPTION, order: ORDER_OPTION },
    fit(input) {
      given = input;
      const rows = [...Array(input.matrix.documents).keys()];
      return {
        nodes: [{ parent: -1 }, { parent: 0, exemplars: [7, 2] }, { parent: 0 }, { parent: 0 }, { parent: 0 }],
        homes: Int32Array.from(rows, (row) => 2 + (input.labels?.classes[row] ?? -1)),
        weights: new Float32Array(rows.length).fill(1),
        noise: { meaning: 'its row', values: rows },
      };
    },
  });
for (const need of ['labels', 'order', 'views']) spy(need, [need]);

test('a method is told only what it declares, and a missing need names the flag', async () => {
  const documents = smallCorpus().map(({ text, label }) => ({ title: label === 'baking' ? 'flour' : '', text, label }));
  await findTopics(documents, { method: 'views' });
  expect([given.labels, given.order]).toEqual([undefined, undefined]);
  expect(given.views.map(({ indices }) => new Set(indices).size)).toEqual([1, 18]);
  await expect(findTopics(documents, { method: 'order' })).rejects.toThrow(/--date or --set order=/);
  await expect(
    findTopics(
      documents.map(({ text }) => text),
      { method: 'labels' },
    ),
  ).rejects.toThrow(/--label/);
});

test('a seeded share of each class is seen, names the topics, and is left out of the scores', async () => {
  const { workspace, fitDocuments } = scratchWorkspace();
  const seenWith = async (seed) => {
    const report = await fitDocuments(smallCorpus(), { method: 'labels', seed, options: { labelled: 0.25 } });
    return { report, seen: [...given.labels.classes] };
  };
  const [first, same, other] = [await seenWith(1), await seenWith(1), await seenWith(2)];
  expect([0, 1, 2].map((known) => first.seen.filter((seen) => seen === known).length)).toEqual([5, 5, 5]);
  expect(same.seen).toEqual(first.seen);
  expect(other.seen).not.toEqual(first.seen);
  expect(first.report).toMatchObject({ labelled: 15, scores: { nmi: 0 } });
  expect(first.report.nodes.slice(2).map(({ label }) => label)).toEqual(['astronomy', 'baking', 'sailing']);
  editRun(workspace, { run: 'run-1', edit: { edit: 'rename', topic: 't1', label: 'Rest' } });
  expect(reportRun(workspace, findRun(workspace, 'run-1')).scores.nmi).toBe(0);
});

test('where most cells are blank, all that are filled are seen', async () => {
  const documents = smallCorpus().map(({ text, label }, at) => ({ text, label: at < 9 ? label : '' }));
  expect((await findTopics(documents, { method: 'labels' })).scores.nmi).toBe(null);
  expect(given.labels.classes.filter((known) => known >= 0)).toHaveLength(9);
});

test.each([
  ['dates and times', ['2 Jan 2020 1:00 pm', '', '2020-01-02 09:30', '31 Dec 2019'], [3, 2, 0, 1]],
  ['numbers', ['10', '9.5', '-1', '9.25'], [2, 3, 1, 0]],
  ['names', ['part 10', 'part 2', 'intro', 'part 2'], [2, 1, 3, 0]],
])('documents are ordered by a column of %s', async (_, values, order) => {
  const documents = values.map((place) => ({ text: 'flour dough', columns: { place } }));
  await findTopics(documents, { method: 'order', options: { order: 'Place' } });
  expect([...given.order]).toEqual(order);
});

test('exemplars and noise are kept by position, past empty documents, and are exported', async () => {
  const { workspace, fitDocuments } = scratchWorkspace();
  const { run } = await fitDocuments([{ id: 'blank', text: '' }, ...smallCorpus()], { method: 'views' });
  const { get } = await startServer({ db: workspace.file });
  const { exemplars, noisiest } = await get(`/runs/${run}/topics/t1/own`);
  expect([exemplars, noisiest].map((list) => list.map(({ id }) => id).join())).toEqual(['d8,d3', 'd60,d59,d58']);
  const lines = (await get(`/runs/${run}/export?format=csv`)).split('\r\n');
  const rows = parse(lines.slice(0, 4).join('\n'));
  expect(rows.map((cells) => cells.at(-2))).toEqual(['topic_noise', '', '0', '1']);
});
