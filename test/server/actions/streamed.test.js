import { expect, test } from 'vitest';
import { selectFromShards, stack } from '../../../pipeline/core/sharded-matrix.js';
import { selectDocuments } from '../../../pipeline/core/sparse-matrix.js';
import { NOWHERE } from '../../../pipeline/core/topic-tree.js';
import { documentFrequencies } from '../../../pipeline/vectors/tf-idf.js';
import { editRun } from '../../../server/actions/edit/edit-run.js';
import { refitRequest } from '../../../server/actions/edit/refit.js';
import { fit } from '../../../server/actions/fit.js';
import { ingest } from '../../../server/actions/ingest.js';
import { findRun } from '../../../server/actions/names.js';
import { asJsonLines, muddledCorpus, themedCorpus } from '../../support/corpora.js';
import { NO_ROOM, scratchWorkspace } from '../../support/workspace.js';

const STREAMED = { memory: NO_ROOM };
const treeOf = (workspace, { run }) => workspace.runs.tree(findRun(workspace, run).id);
const matrixOf = (workspace, { run }) => findRun(workspace, run).matrix;

/** With some empty documents and non-answers among them. */
const withGaps = (documents) =>
  documents.map((document, at) => (at % 97 === 5 ? { ...document, text: at % 2 ? '' : 'no comment' } : document));

test('a streamed run has the matrix of a run in memory, and topics as good', async () => {
  const { workspace, fitDocuments } = scratchWorkspace();
  const documents = withGaps(muddledCorpus(1200));
  const streamed = await fitDocuments(documents, { k: 6 }, STREAMED);
  const whole = await fitDocuments(documents, { k: 6 });
  expect([whole.streamed, streamed.streamed.memory]).toEqual([null, NO_ROOM]);
  expect(streamed.streamed.sample).toBeLessThanOrEqual(300);
  expect(streamed.corpus).toEqual(whole.corpus);
  expect(streamed.scores.nmi).toBeGreaterThan(whole.scores.nmi - 0.01);

  const { matrices } = workspace;
  const expected = matrices.load(matrixOf(workspace, whole));
  expect(matrices.load(matrixOf(workspace, streamed))).toEqual(expected);
  for (const run of [streamed, whole]) {
    const { counts } = matrices.open(matrixOf(workspace, run));
    const shards = [...counts.shards()].map(({ counts }) => counts);
    expect(shards.length > 1).toBe(run === streamed);
    expect(stack(shards, counts.terms)).toEqual(expected.counts);
    expect(counts.frequencies()).toEqual(documentFrequencies(expected.counts));
    const some = [0, 5, 700, 1199];
    expect(selectFromShards(counts, some)).toEqual(selectDocuments(expected.counts, some));
  }
});

test('every document is placed and counted, weighed by its cosine, and quotes come from their topics', async () => {
  const { workspace, fitDocuments } = scratchWorkspace();
  const documents = withGaps(themedCorpus({ each: 700 }));
  const [streamed, whole] = [
    await fitDocuments(documents, { k: 3 }, STREAMED),
    await fitDocuments(documents, { k: 3 }),
  ];
  const { topics, homes, nearest, weights } = treeOf(workspace, streamed);
  const expected = treeOf(workspace, whole);
  expect(nearest).toEqual(homes);
  expect(topics.map(({ size }) => size).sort()).toEqual(expected.topics.map(({ size }) => size).sort());
  documents.forEach((_, at) => {
    expect(homes[at] === NOWHERE).toBe(at % 97 === 5);
    expect(weights[at]).toBeCloseTo(expected.weights[at], 4);
  });
  const leaves = topics.filter(({ split }) => split === undefined);
  expect(leaves.map(({ quote }) => homes[quote.document])).toEqual(leaves.map(({ id }) => id));
});

test('the result depends on the seed and the budget, not on the threads or on whether the corpus was stored', async () => {
  const { workspace, context, write } = scratchWorkspace();
  const paths = [write('texts.jsonl', asJsonLines(muddledCorpus(900)))];
  const run = async (source, seed, threads) =>
    treeOf(workspace, await fit({ ...source, config: { k: 9, seed } }, { ...context, ...STREAMED, threads }));
  const first = await run({ paths }, 1, 1);
  expect(await run({ corpus: 'texts' }, 1, 3)).toEqual(first);
  expect((await run({ corpus: 'texts' }, 2, 1)).homes).not.toEqual(first.homes);
  expect((await ingest({ paths }, { ...context, ...STREAMED })).reused).toBe(true);
  expect(new Set(workspace.runs.of(1).map(({ matrix }) => matrix)).size).toBe(1);
});

test.each(['nmf-flat', 'lda', 'r2-nmf-hier', 'nearest-centroid'])(
  '%s fits the sample, and the rest follow',
  async (method) => {
    const { fitDocuments } = scratchWorkspace();
    const { nodes, scores, streamed } = await fitDocuments(themedCorpus({ each: 400 }), { k: 3, method }, STREAMED);
    expect([nodes[0].size, streamed.sample]).toEqual([1200, 300]);
    expect(scores.nmi).toBeGreaterThan(0.95);
  },
);

test('meaning is refused past the budget, with the budget that it needs', async () => {
  const { fitDocuments, workspace } = scratchWorkspace();
  await expect(fitDocuments(themedCorpus(), { k: 3, meaning: {} }, STREAMED)).rejects.toThrow(
    /60 documents do not fit in 200 MB\. Give --memory 300, or leave out --meaning/,
  );
  expect(workspace.corpora.isEmpty()).toBe(true);
});

test('a refit keeps the budget and the typed names', async () => {
  const { workspace, context, fitDocuments } = scratchWorkspace();
  const { run, nodes } = await fitDocuments(themedCorpus({ each: 200 }), { k: 3 }, STREAMED);
  editRun(workspace, { run, edit: { edit: 'rename', topic: nodes.at(-1).id, label: 'Mine' } });
  const again = await fit(refitRequest(workspace, run, { config: { seed: 2 } }), context);
  expect(again.streamed.memory).toBe(NO_ROOM);
  expect(again.nodes.find(({ label }) => label === 'Mine').terms[0]).toBeOneOf(nodes.at(-1).terms.slice(0, 6));
});
