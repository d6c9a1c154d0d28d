import { expect, test } from 'vitest';
import { addShards, StoredShards } from '../../data/matrix-shards.js';
import { findRun } from '../../server/actions/names.js';
import { smallCorpus } from '../support/corpora.js';
import { scratchWorkspace } from '../support/workspace.js';
import Database from '../support/sqlite.js';

test("a run's arrays that are too large for its row are stored in parts, and go with it", async () => {
  const { workspace, fitDocuments } = scratchWorkspace();
  const small = findRun(workspace, (await fitDocuments(smallCorpus(), { k: 3 })).run);
  const length = 2_200_000;
  const homes = new Int32Array(length).map((_, at) => at % 7);
  const tree = {
    ...workspace.runs.tree(small.id),
    homes,
    nearest: homes.toReversed(),
    weights: Float32Array.from(homes),
  };
  const { id } = workspace.write(() => workspace.runs.add(small.matrix, small, { tree, own: {} }));
  const loaded = workspace.runs.tree(id);
  for (const name of ['homes', 'nearest', 'weights']) {
    expect(Buffer.from(loaded[name].buffer).equals(Buffer.from(tree[name].buffer))).toBe(true);
  }
  const database = new Database(workspace.file, { readonly: true });
  const parts = database.prepare('SELECT count(*) FROM run_parts').pluck();
  expect(parts.get()).toBe(9);
  workspace.runs.remove(id);
  expect(parts.get()).toBe(0);
  database.close();
});

test('the shards of a matrix with over 2³² entries are found again', () => {
  const database = new Database(':memory:');
  database.exec('CREATE TABLE matrix_parts (matrix, array, offset, bytes)');
  // Only the last shard's entries are there to be read.
  const none = { indices: new Uint32Array(0), values: new Float32Array(0) };
  const last = {
    documents: 2,
    terms: 9,
    starts: Uint32Array.of(0, 1, 3),
    indices: Uint32Array.of(4, 2, 8),
    values: Float32Array.of(1, 2, 3),
  };
  const huge = { documents: 1, terms: 9, starts: Uint32Array.of(0, 2 ** 32 - 2), ...none };
  const shards = [huge, huge, last].map((counts, first) => ({ first, counts }));
  addShards(database, 1, { shards: () => shards, frequencies: () => new Uint32Array(9) });
  const stored = new StoredShards(database, 1, { documents: 4, terms: 9, entries: 2 ** 33 - 1 });
  expect([...stored.shards((from) => from === 2)]).toEqual([shards[2]]);
});
