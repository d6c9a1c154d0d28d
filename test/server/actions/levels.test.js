import fc from 'fast-check';
import { expect, test } from 'vitest';
import { topicName } from '../../../pipeline/core/topic-tree.js';
import { editRun } from '../../../server/actions/edit/edit-run.js';
import { refitRequest } from '../../../server/actions/edit/refit.js';
import { fit } from '../../../server/actions/fit.js';
import { findRun } from '../../../server/actions/names.js';
import { openRun } from '../../../server/actions/open-run.js';
import { reportRun } from '../../../server/actions/show.js';
import { asJsonLines, SHELVES, shelvedCorpus } from '../../support/corpora.js';
import { commandLine } from '../../support/cli.js';
import { scratchWorkspace } from '../../support/workspace.js';
import { parse } from 'csv-parse/sync';
import Database from '../../support/sqlite.js';

const DOCUMENTS = shelvedCorpus();

async function fitted({ older = false } = {}) {
  const place = scratchWorkspace();
  const { run } = await place.fitDocuments(DOCUMENTS, { k: 16 });
  if (older) {
    const database = new Database(place.workspace.file);
    const topics = JSON.parse(database.prepare('SELECT topics FROM runs').pluck().get());
    const bare = JSON.stringify(topics, (key, value) => (['shown', 'hue'].includes(key) ? undefined : value));
    database.prepare('UPDATE runs SET topics = ?').run(bare);
    database.close();
  }
  const workspace = place.open();
  const nodes = (cut) => reportRun(workspace, findRun(workspace, run), cut).nodes;
  const homes = (name = run) => Array.from(openRun(workspace, findRun(workspace, name)).whole.homes, topicName);
  return { ...place, run, nodes, homes, edit: (edit) => editRun(workspace, { run, edit }) };
}

const looksOf = (nodes) => new Map(nodes.map(({ id, shownUnder, hue, label }) => [id, { shownUnder, hue, label }]));
const under = (nodes, id) => nodes.filter(({ shownUnder }) => shownUnder === id);

/** The ids of these topics and of all below them. */
function withAllBelow(nodes, ids) {
  const all = new Set(ids);
  for (const { id, parent } of nodes) if (all.has(parent)) all.add(id);
  return all;
}

test.each([false, true])('an edit changes only what it names or empties (older run: %s)', async (older) => {
  const { nodes, edit } = await fitted({ older });
  const original = nodes();
  expect(under(original, 't0').length).toBeLessThan(9);
  const kinds = 'rename split merge move group junk assign discard create adopt ban'.split(' ');
  const documents = fc.tuple(fc.nat(DOCUMENTS.length - 1), fc.constantFrom(1, 4, 16));
  const step = fc.tuple(fc.constantFrom(...kinds), fc.nat(), fc.nat(), documents, fc.constantFrom(...SHELVES.flat(2)));
  const succeeded = new Set();

  function check([kind, first, second, [start, stride], word]) {
    const before = nodes();
    const [topic, other] = [first, second].map((at) => before[at % before.length].id);
    const documents = [...DOCUMENTS.keys()]
      .filter((at) => at >= start / 2 && at % stride === start % stride)
      .slice(0, 40);
    const special = { discard: { edit: 'assign', topic: 'junk' } }[kind];
    try {
      edit({ edit: kind, topic, topics: [topic, other], under: other, label: 'Typed', documents, word, ...special });
    } catch (error) {
      if (error.name !== 'InputError') throw error;
      return 0;
    }
    succeeded.add(kind);
    const after = nodes();
    const [was, is] = [before, after].map(looksOf);
    const named =
      {
        rename: [topic],
        split: [topic],
        junk: [topic],
        merge: [topic, other],
        move: [topic, other],
        group: [topic, other],
      }[kind] ?? [];
    const carried = withAllBelow(before, { junk: [topic], move: [topic], group: [topic, other] }[kind] ?? []);
    const emptied = [...was].filter(([id, { shownUnder }]) => shownUnder && !is.has(id)).map(([id]) => id);
    const free = new Set([...named, ...emptied].flatMap((id) => [id, was.get(id).shownUnder]));
    for (const [id, looks] of was) {
      if (free.has(id) || !is.has(id)) continue;
      const expected = { ...looks };
      if (kind === 'ban' && looks.label.toLowerCase().includes(word)) delete expected.label;
      // What is inside a branch goes with it, and takes its new colour.
      if (carried.has(id)) delete expected.hue;
      if (carried.has(id) && !was.get(before.find((node) => node.id === id).parent).shownUnder)
        delete expected.shownUnder;
      if (looks.shownUnder === null) delete expected.hue;
      expect(is.get(id), `${kind} ${named} changed ${id}`).toMatchObject(expected);
    }
    const hues = under(after, 't0').flatMap(({ junk, hue }) => (junk ? [] : [hue]));
    expect(new Set(hues.filter(Number.isFinite)).size).toBe(hues.length);
    edit({ edit: 'undo' });
    expect(nodes()).toEqual(before);
    edit({ edit: 'redo' });
    expect(nodes()).toEqual(after);
    return 1;
  }

  const holds = (steps) => {
    if (steps.map(check).includes(1)) edit({ edit: 'reset' });
    expect(nodes()).toEqual(original);
  };
  fc.assert(fc.property(fc.array(step, { maxLength: 8, size: 'max' }), holds), {
    seed: 1,
    numRuns: 25,
    endOnFailure: true,
  });
  expect([...succeeded]).toEqual(expect.arrayContaining(kinds.filter((kind) => kind !== 'adopt')));
});

test('a group stands where its topics were, and under a cut a hidden split is shown', async () => {
  const { nodes, edit } = await fitted();
  const [first, second] = under(nodes(), 't0');
  expect(under(nodes(2), 't0')).toHaveLength(2);
  const [a, b] = under(nodes(), first.id);
  const inner = edit({ edit: 'group', topics: [a.id, b.id], label: 'Pair' }).topic;
  expect(looksOf(nodes()).get(inner)).toEqual({ shownUnder: first.id, hue: first.hue, label: 'Pair' });
  const outer = edit({ edit: 'group', topics: [inner, second.id] }).topic;
  expect(under(nodes(), outer).map(({ id }) => id)).toEqual([second.id, inner]);
  expect(() => edit({ edit: 'group', topics: [outer, a.id] })).toThrow(/is inside/);
  expect(() => edit({ edit: 'group', topics: [a.id, a.id] })).toThrow(/needs two/);
});

test('a refit keeps the junk and the seeded topics, with their names and documents', async () => {
  const { workspace, context, run, nodes, homes, edit } = await fitted();
  edit({ edit: 'junk', topic: homes()[5] });
  edit({ edit: 'assign', documents: [0], topic: 'junk' });
  edit({ edit: 'assign', documents: [1], topic: 'junk' });
  edit({ edit: 'create', documents: [2, 3], label: 'Odd pair' });
  const refitted = await fit(refitRequest(workspace, run, { config: { k: 4 } }), context);
  const keptIn = (nodes, homes) =>
    nodes
      .filter(({ junk, named }) => junk || named)
      .map(({ id, label, size }) => [label, size, homes.flatMap((home, at) => (home === id ? at : []))]);
  expect(keptIn(nodes(), homes())).toContainEqual(['Junk documents', 2, [0, 1]]);
  expect(keptIn(refitted.nodes, homes(refitted.run))).toEqual(keptIn(nodes(), homes()));
  expect([refitted.warnings, refitted.edits.undo]).toEqual([[], 'Carried over 1 seeded topic and the junk']);
});

test('the terminal, the outline and the tables agree on the levels and the counts', () => {
  const cli = commandLine();
  cli.write('shelves.jsonl', asJsonLines([...DOCUMENTS, { id: 'none', text: 'no comment', label: '' }]));
  const leaves = cli.json('run', 'shelves.jsonl', '-k', 16).nodes.filter(({ split }) => split === null);
  cli.output('edit', 'run-1', 'group', leaves[0].id, leaves.at(-1).id, '--name', 'Ends');
  cli.output('edit', 'run-1', 'assign', 'junk', 'd1');
  const { nodes } = cli.json('show', 'run-1');
  const [shown, outline] = [cli.output('show', 'run-1'), cli.output('export', 'run-1', '--format', 'markdown')];
  const levelsIn = (text, line, width) => [...text.matchAll(line)].map(([, lead, size]) => [lead.length / width, size]);
  expect(levelsIn(shown, /^([│ ]*)[├└]─ .*?\((\d+)/gm, 3)).toEqual(levelsIn(outline, /^( *)- .*?\((\d+)/gm, 2));
  expect(shown).toContain('(193: 192 in topics, 1 with no answer)');
  expect(outline).toMatch(/193 documents: 192 in \d+ topics, 1 with no answer/);
  expect(shown.match(/─ t\d+/g)).toHaveLength(nodes.filter(({ shownUnder }) => shownUnder).length);
  expect(cli.output('show', 'run-1', '--view', 'splits').match(/─ t\d+/g)).toHaveLength(nodes.length - 1);

  const table = (...args) => parse(cli.output(...args), { columns: true, bom: true });
  const topics = table('export', 'run-1', '--format', 'topics');
  expect(topics.map((row) => row.shown_under || null)).toEqual(nodes.map(({ shownUnder }) => shownUnder));
  const topOf = (id, node = nodes.find((node) => node.id === id)) =>
    node.shownUnder === 't0' ? node.label : topOf(node.shownUnder);
  cli.output('export', 'run-1', '--out', 'shelves.model');
  for (const row of [...table('export', 'run-1'), ...table('classify', 'shelves.model', 'shelves.jsonl')])
    expect(row.topic_branch).toBe(row.topic_id && topOf(row.topic_id));
});
