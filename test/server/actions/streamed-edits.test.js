import { describe, expect, test, vi } from 'vitest';
import { classifyTexts } from '../../../pipeline/classify/classify.js';
import { planNaming } from '../../../pipeline/chat/plan.js';
import { leavesOf, NOWHERE, topicName } from '../../../pipeline/core/topic-tree.js';
import { applyEdit, finish } from '../../../pipeline/edit/apply-edit.js';
import { documentVectors } from '../../../pipeline/vectors/document-vectors.js';
import { sumLeaves } from '../../../pipeline/vectors/leaf-model.js';
import { sumLeavesInPasses } from '../../../pipeline/vectors/sum-in-passes.js';
import { sampleTopics } from '../../../pipeline/vectors/topic-sample.js';
import { vectorsInMemory } from '../../../pipeline/vectors/vector-source.js';
import { addDocuments } from '../../../server/actions/add/add.js';
import { modelOf } from '../../../server/actions/classify/run-model.js';
import { carryOver, carryOverStreamed } from '../../../server/actions/edit/carry-over.js';
import { draftOf } from '../../../server/actions/edit/drafts.js';
import { editRun } from '../../../server/actions/edit/edit-run.js';
import { findRun } from '../../../server/actions/names.js';
import { textsOf } from '../../../server/actions/open-matrix.js';
import { openRun } from '../../../server/actions/open-run.js';
import { asJsonLines, muddledCorpus, themedCorpus, THEMES } from '../../support/corpora.js';
import { NO_ROOM, scratchWorkspace } from '../../support/workspace.js';

async function streamedRun(documents, k) {
  const place = scratchWorkspace();
  const { workspace } = place;
  const { run: name } = await place.fitDocuments(documents, { k }, { memory: NO_ROOM });
  const run = () => findRun(workspace, name);
  return {
    ...place,
    name,
    run,
    /** The same run, as if its matrix were small enough to load. */
    inMemory: () => ({ ...run(), streamed: undefined }),
    tree: () => openRun(workspace, run()).whole,
    edit: (edit) => editRun(workspace, { run: name, edit }),
    loads: vi.spyOn(workspace.matrices, 'load'),
  };
}

const withGaps = (documents) => documents.map((document, at) => (at % 97 === 5 ? { ...document, text: '' } : document));
const placing = ({ topics, homes, nearest, weights }) => ({
  sizes: topics.map(({ id, size }) => [id, size]),
  arrays: [homes, nearest, weights].map((array) => array.join()),
});

describe('on a streamed run', () => {
  test('every edit places, weighs and counts all documents as it does in memory, and loads no matrix', async () => {
    const { workspace, run, inMemory, tree, edit, loads } = await streamedRun(withGaps(muddledCorpus(1500)), 6);
    const fitted = placing(tree());
    const leaves = leavesOf(tree().topics);
    const [a, b, c, d] = leaves.map(({ id }) => topicName(id));
    const edits = [
      { edit: 'assign', topic: 'outliers', documents: [0, 1, 2, 1400] },
      { edit: 'rename', topic: a, label: 'Typed' },
      { edit: 'assign', topic: 't0', documents: [1, 700] },
      { edit: 'create', words: [leaves[4].terms[0]] },
      { edit: 'create', documents: [7, 13, 19], similar: true },
      { edit: 'create', documents: [8] },
      { edit: 'merge', topics: [a, b] },
      { edit: 'move', topic: c, under: d },
      { edit: 'junk', topic: c },
      { edit: 'ban', word: leaves[5].terms[0] },
      { edit: 'assign', topic: 'outliers', documents: [30, 31] },
      { edit: 'adopt' },
    ];
    for (const each of edits) {
      const draft = draftOf(workspace, inMemory());
      applyEdit(draft, each);
      const expected = placing(finish(draft).tree);
      loads.mockClear();
      edit(each);
      expect(loads).not.toHaveBeenCalled();
      expect(placing(tree())).toEqual(expected);
      for (const { id, label, terms, quote } of leavesOf(tree().topics)) {
        expect([label, terms[0]]).toEqual([expect.stringMatching(/./), expect.any(String)]);
        if (quote) expect(tree().homes[quote.document]).toBe(id);
      }
    }
    while (run().step > 0) edit({ edit: 'undo' });
    expect(placing(tree())).toEqual(fitted);
  });

  test('a split is found in a sample, takes every document, and says so', async () => {
    const documents = themedCorpus({ each: 500 });
    const { tree, edit } = await streamedRun(documents, 2);
    const mixed = tree().topics.find(({ size }) => size === 1000);
    const { summary } = edit({ edit: 'split', topic: topicName(mixed.id) });
    expect(summary).toMatch(/two parts were found in a sample of 300 documents; terms and labels come from a sample/);
    expect(new Set(documents.map(({ label }, at) => `${label} ${tree().homes[at]}`)).size).toBe(3);
    for (const { id, size, terms, quote } of leavesOf(tree().topics)) {
      const { label } = documents[tree().homes.indexOf(id)];
      expect([size, terms.toSorted()]).toEqual([500, THEMES[label].toSorted()]);
      expect(tree().homes[quote.document]).toBe(id);
    }
    expect(edit({ edit: 'rename', topic: topicName(mixed.id), label: 'Both' }).summary).not.toMatch(/sample/);
  });

  test('the model, and what a refit carries over, are as in memory', async () => {
    const documents = withGaps(muddledCorpus(1200));
    const { workspace, run, inMemory, tree, edit, loads } = await streamedRun(documents, 6);
    const fresh = tree();
    const [a, b] = leavesOf(fresh.topics).map(({ id }) => topicName(id));
    edit({ edit: 'rename', topic: a, label: 'Typed' });
    edit({ edit: 'junk', topic: b });
    edit({ edit: 'create', documents: [1, 2, 3] });

    const opened = openRun(workspace, run());
    const context = { texts: textsOf(opened), seed: 1, streamed: run().streamed };
    const model = modelOf(opened);
    const carried = carryOverStreamed(tree(), fresh, { ...context, terms: workspace.matrices.open(run().matrix) });
    expect(loads).not.toHaveBeenCalled();

    expect(model).toEqual(modelOf(openRun(workspace, inMemory())));
    expect((await classifyTexts(model, [documents[2].text], 1))[0].status).toBe('assigned');
    const terms = workspace.matrices.load(run().matrix);
    const expected = carryOver(tree(), fresh, { ...context, terms, vectors: documentVectors(terms.counts) });
    expect(carried.edit.summary).toBe('Carried over 1 name, 1 seeded topic and the junk');
    expect(placing(carried.edit.tree)).toEqual(placing(expected.edit.tree));
  });

  test('added documents are all placed, repeats are left out, and a new theme is proposed whole', async () => {
    const documents = themedCorpus({ each: 400 });
    const { workspace, context, name, write, loads } = await streamedRun(documents, 3);
    const themes = { ...THEMES, knitting: ['wool', 'needle', 'purl', 'yarn', 'stitch'] };
    const more = themedCorpus({ themes, each: 900, seed: 2 }).map((row) => ({ ...row, id: `new-${row.id}` }));
    const paths = [write('more.jsonl', asJsonLines([...documents.slice(0, 10), ...more]))];
    const added = await addDocuments({ run: name, paths }, context);
    expect(loads).not.toHaveBeenCalled();
    expect(added.streamed.memory).toBe(NO_ROOM);
    expect(added.warnings.join(' ')).toMatch(/Left out 10 documents.*terms come from a sample/);
    expect(openRun(workspace, added).whole.topics.map(({ size }) => size)).toEqual([4800, 2600, 1300, 1300, 1300]);

    const knitting = more.flatMap(({ label }, at) => (label === 'knitting' ? documents.length + at : []));
    const [proposal, ...others] = added.addition.proposals;
    expect(others).toEqual([]);
    expect(proposal.terms.toSorted()).toEqual(themes.knitting.toSorted());
    expect(knitting).toEqual(expect.arrayContaining(proposal.documents));
    // More than the search itself saw of them.
    expect(proposal.documents.length).toBeGreaterThan(890);
  });
});

test('a sample takes the same share of each topic, and all of a small one', () => {
  const homes = Int32Array.from({ length: 30_000 }, (_, at) =>
    at < 7 ? 9 : at < 20 ? NOWHERE : 1 + Math.sign(at % 3),
  );
  const sizes = {};
  for (const document of sampleTopics(homes, 3000, 1)) sizes[homes[document]] = (sizes[homes[document]] ?? 0) + 1;
  expect(sizes).toEqual({ 1: 1000, 2: 2000, 9: 7 });
});

test('sums that take several passes are the same, and a leaf with too many terms keeps the heaviest', () => {
  const [starts, indices] = [Uint32Array.of(0, 3, 5, 6), Uint32Array.of(0, 1, 2, 1, 3, 0)];
  const tfIdf = { documents: 3, terms: 4, starts, indices, values: Float32Array.of(1, 2, 4, 3, 4, 9) };
  const source = { ...vectorsInMemory({ tfIdf }), sumBytes: 1 };
  const leafOf = [0, 0, 1];
  const sums = (mostTerms) => sumLeavesInPasses(source, (document) => leafOf[document], 2, mostTerms);
  expect(sums(4)).toEqual(sumLeaves(tfIdf, leafOf, 2));
  expect([[...sums(2).starts], [...sums(2).sums]]).toEqual([
    [0, 1, 2, 3, 3],
    [9, 5, 4],
  ]);
});

test("a chat model is shown a leaf's texts by falling weight, and equals in their order", () => {
  const topic = { label: '', terms: [], size: 4, shown: true };
  const topics = [
    { ...topic, id: 0, parent: null },
    { ...topic, id: 1, parent: 0 },
  ];
  const tree = { topics, homes: Int32Array.of(1, 1, NOWHERE, 1, 1), weights: Float32Array.of(0.5, 0.9, 0, 0.5, 0.7) };
  expect(planNaming(tree, { at: String }).subjects[0].texts).toEqual(['1', '4', '0', '3']);
});

test('an edit too large for one row is stored whole, and goes when it is undone and replaced', async () => {
  const { workspace, fitDocuments } = scratchWorkspace();
  const { run: name } = await fitDocuments(themedCorpus(), { k: 3 });
  const run = () => findRun(workspace, name);
  const { topics } = workspace.runs.tree(run().id);
  const treeOf = (cell) => {
    const cells = new Int32Array(600_000).map((_, at) => cell(at));
    return { topics, homes: cells, nearest: cells.slice(), weights: new Float32Array(cells) };
  };
  const bytesOf = ({ homes, nearest, weights }) =>
    Buffer.concat([homes, nearest, weights].map(({ buffer }) => Buffer.from(buffer)));
  const blank = () => treeOf(() => 0);
  for (const after of [treeOf((at) => 1 + (at % 5)), treeOf((at) => Number(at === 3))]) {
    workspace.write(() => workspace.edits.add(run(), 'Large', blank(), after));
    expect(bytesOf(workspace.edits.applyTo(blank(), run())).equals(bytesOf(after))).toBe(true);
    workspace.write(() => workspace.edits.goTo(run(), 0));
  }
});
