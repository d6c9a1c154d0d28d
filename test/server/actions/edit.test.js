import fc from 'fast-check';
import { expect, test } from 'vitest';
import { asFitted } from '../../../data/runs.js';
import { cutTree } from '../../../pipeline/core/cut.js';
import { leavesOf, NOWHERE, subtreeOf, topicName } from '../../../pipeline/core/topic-tree.js';
import { editRun } from '../../../server/actions/edit/edit-run.js';
import { refitRequest } from '../../../server/actions/edit/refit.js';
import { fit } from '../../../server/actions/fit.js';
import { findRun } from '../../../server/actions/names.js';
import { openRun } from '../../../server/actions/open-run.js';
import { reportRun } from '../../../server/actions/show.js';
import { smallCorpus, themedCorpus, THEMES } from '../../support/corpora.js';
import { scratchWorkspace } from '../../support/workspace.js';

const KNITTING = ['wool needle', 'wool purl', 'needle purl'].map((text) => ({ id: text, text, label: 'knitting' }));

async function fitted(documents, config) {
  const place = scratchWorkspace();
  const { run } = await place.fitDocuments(documents, config);
  const tree = (workspace = place.workspace) => openRun(workspace, findRun(workspace, run)).whole;
  const report = () => reportRun(place.workspace, findRun(place.workspace, run));
  return {
    ...place,
    run,
    tree,
    report,
    edit: (edit, revision) => editRun(place.workspace, { run, edit, revision }),
    node: (id) => report().nodes.find((node) => node.id === id),
    leafOf: (label) => topicName(tree().homes[documents.findIndex((document) => document.label === label)]),
    classesIn: (id) => [
      ...new Set(documents.filter((_, at) => topicName(tree().homes[at]) === id).map(({ label }) => label)),
    ],
  };
}

test('splitting the mixed leaf of two gives three pure leaves, and the other keeps its id and documents', async () => {
  const { report, edit, node, leafOf, classesIn } = await fitted(smallCorpus(), { k: 2 });
  const [mixed, pure] = report().nodes.slice(1);
  edit({ edit: 'split', topic: mixed.id });
  for (const theme of Object.keys(THEMES)) expect(classesIn(leafOf(theme))).toEqual([theme]);
  expect(node(pure.id)).toEqual(pure);
  expect(report().scores.nmi).toBe(1);
  expect(THEMES.baking).toEqual(expect.arrayContaining(node(leafOf('baking')).terms));
});

test('a typed name outlasts merges and bans, and counts, terms and scores follow', async () => {
  const { report, edit, node, leafOf } = await fitted(smallCorpus());
  const [sky, baking, sailing] = ['astronomy', 'baking', 'sailing'].map(leafOf);
  edit({ edit: 'rename', topic: sky, label: ' Sky and comet ' });
  edit({ edit: 'merge', topics: [baking, sailing] });
  expect(report().nodes).toHaveLength(3);
  expect(node(baking).size).toBe(40);
  expect(node(baking).terms).toEqual(expect.arrayContaining(['flour', 'mast']));
  expect(report().scores.nmi).toBeLessThan(0.8);

  const [word] = node(baking).label.split(', ');
  edit({ edit: 'ban', word: `${word.toUpperCase()}S` });
  edit({ edit: 'ban', word: 'comet' });
  expect(node(baking).label).not.toContain(word);
  expect(node(sky)).toMatchObject({ label: 'Sky and comet', size: 20, named: true });
  edit({ edit: 'merge', topics: [baking, sky] });
  expect(node(baking)).toMatchObject({ label: 'Sky and comet', size: 60 });
});

test('a topic moves under a leaf, goes to junk and comes back', async () => {
  const { report, edit, node, leafOf } = await fitted(smallCorpus());
  const [sky, baking] = ['astronomy', 'baking'].map(leafOf);
  edit({ edit: 'move', topic: sky, under: baking });
  expect([node(sky).parent, node(leafOf('baking')).parent, node(baking).size]).toEqual([baking, baking, 40]);
  expect(() => edit({ edit: 'move', topic: baking, under: sky })).toThrow(/under itself/);
  edit({ edit: 'junk', topic: sky });
  expect([node(sky).junk, node(node(sky).parent).label]).toEqual([true, 'Junk']);
  edit({ edit: 'move', topic: sky, under: 't0' });
  expect(report().nodes.filter(({ junk }) => junk)).toEqual([]);
});

test('outliers can be moved, given their nearest topic, or made a topic', async () => {
  const { report, edit, node, leafOf, classesIn } = await fitted([...smallCorpus(), ...KNITTING], { k: 3 });
  expect(report().outliers).toBe(3);
  edit({ edit: 'assign', documents: [60], topic: leafOf('sailing') });
  expect([report().outliers, node(leafOf('sailing')).size]).toEqual([2, 21]);
  edit({ edit: 'adopt' });
  expect([report().outliers, node(leafOf('sailing')).size]).toEqual([0, 23]);

  for (const seeds of [{ words: ['Needles', 'wool'] }, { documents: [60], similar: true }]) {
    const { topic } = edit({ edit: 'create', ...seeds });
    expect([classesIn(topic), node(topic).size]).toEqual([['knitting'], 3]);
    edit({ edit: 'undo' });
  }
  expect(node(edit({ edit: 'create', documents: [60] }).topic).size).toBe(1);
  expect(() => edit({ edit: 'create', words: ['wool', 'zebra'] })).toThrow(/terms: "zebra"/);
});

test('an edit made from an older revision is refused, even after an undo, and no id is used twice', async () => {
  const { report, edit } = await fitted(smallCorpus());
  const first = edit({ edit: 'create', documents: [0] }, 0);
  edit({ edit: 'undo' }, 1);
  expect(() => edit({ edit: 'junk', topic: 't1' }, 0)).toThrow(/changed elsewhere/);
  expect(edit({ edit: 'create', documents: [1] }, 2).topic).not.toBe(first.topic);
  expect(report().edits).toMatchObject({ made: 1, redo: null });
});

test('a refit takes over the names of the topics that clearly match, and says which it could not', async () => {
  const { workspace, context, run, edit, leafOf } = await fitted(smallCorpus());
  edit({ edit: 'rename', topic: leafOf('astronomy'), label: 'Sky' });
  edit({ edit: 'group', topics: ['baking', 'sailing'].map(leafOf), label: 'Odd pair' });
  edit({ edit: 'move', topic: leafOf('sailing'), under: 't0' });
  edit({ edit: 'assign', documents: Array.from({ length: 15 }, (_, at) => 3 * at), topic: leafOf('sailing') });
  const changes = { text: { stopWords: ['comet'] }, config: { seed: 5 } };
  const { nodes, warnings, stopWords } = await fit(refitRequest(workspace, run, changes), context);
  expect(nodes.filter(({ named }) => named)).toMatchObject([{ label: 'Sky', size: 20 }]);
  expect(nodes.find(({ named }) => named).terms.sort()).toEqual(THEMES.astronomy.slice(1).sort());
  expect(stopWords).toEqual(['comet']);
  expect(warnings.join()).toContain('Odd pair');
});

function expectProper({ topics, homes, nearest, weights }, documents) {
  const leaves = new Set(leavesOf(topics).map(({ id }) => id));
  const seen = new Map([[null, { split: -1 }]]);
  for (const topic of topics) {
    expect(seen.has(topic.id)).toBe(false);
    if (!leaves.has(topic.id)) expect(topic.split).toBeGreaterThan(seen.get(topic.parent).split);
    seen.set(topic.id, topic);
    const within = subtreeOf(topics, topic.id);
    expect(topic.size).toBe(homes.filter((home) => within.has(home)).length);
    expect(topic.size > 0 && topic.label !== '' && Number.isFinite(topic.coherence)).toBe(true);
  }
  expect(topics[0].size + homes.filter((home) => home === NOWHERE).length).toBe(documents);
  const isPlaced = (home, at) =>
    home === NOWHERE || leaves.has(home) ? nearest[at] === home : leaves.has(nearest[at]);
  expect(homes.every(isPlaced) && weights.every(Number.isFinite)).toBe(true);
}

test('after any edits each document is in one place and sizes add up, and undoing all gives the original', async () => {
  const documents = [...themedCorpus({ words: 4 }), ...KNITTING, { id: 'blank', text: '' }];
  const { workspace, open, run, tree, edit } = await fitted(documents, { k: 5 });
  const original = structuredClone(tree());
  const word = fc.constantFrom(...Object.values(THEMES).flat());
  const some = fc.array(fc.nat(63), { minLength: 1, maxLength: 30 });
  const kinds = 'rename split merge move junk assign outliers adopt words documents ban reset undo redo'.split(' ');
  const steps = fc.array(fc.tuple(fc.constantFrom(...kinds), fc.nat(), fc.nat(), some, word), {
    maxLength: 14,
    size: 'max',
  });
  const succeeded = new Set();

  fc.assert(
    fc.property(steps, (steps) => {
      for (const [kind, first, second, chosen, word] of steps) {
        const before = tree();
        const [topic, other] = [first, second].map((at) => topicName(before.topics[at % before.topics.length].id));
        const special = {
          merge: { topics: [topic, other] },
          outliers: { edit: 'assign', topic: 'outliers' },
          words: { edit: 'create', words: [word], documents: [] },
          documents: { edit: 'create', similar: first % 2 === 0 },
        };
        try {
          edit({ edit: kind, topic, under: other, label: `Name ${first}`, documents: chosen, word, ...special[kind] });
          succeeded.add(kind);
        } catch (error) {
          if (error.name !== 'InputError') throw error;
          expect(tree()).toBe(before);
        }
        expectProper(tree(), documents.length);
        expectProper(cutTree(tree(), 3), documents.length);
        if (['rename', 'merge', 'reset', 'undo', 'redo'].includes(kind)) continue;
        for (const { id, label } of before.topics.filter(({ named }) => named)) {
          expect(tree().topics.find((topic) => topic.id === id)?.label ?? label).toBe(label);
        }
      }
      expect(tree(open())).toEqual(tree());
      expect(openRun(workspace, asFitted(findRun(workspace, run))).whole).toEqual(original);
      while (findRun(workspace, run).step > 0) edit({ edit: 'undo' });
      expect(tree()).toEqual(original);
    }),
    { seed: 1, numRuns: 40 },
  );
  expect([...succeeded].sort()).toEqual(kinds.sort());
});
