import type { Database } from 'better-sqlite3';
import type { Topic, TopicTree } from '../pipeline/core/topic-tree.js';
import { bufferOf, bytesOf } from './blobs.js';
import { WorkspaceError } from './errors.js';
import type { Run } from './runs.js';

/** A tree's topics after an edit. One that the edit left as it was is only its id. */
interface Shape {
  topics: (Topic | number)[];
  banned?: string[];
  /** The topics say which of them are shown. Older versions left that to the reader. */
  levels?: true;
}

/** A changed document takes four cells: its position, home, nearest leaf and weight. */
const CELLS = 4;
/** An edit's row holds so many. The rest are parts of its run, since a row is limited, and is read whole. */
const CHANGES_IN_A_PART = 1 << 18;
const partsName = (step: number) => `changes ${step}`;

export const staleRun = () =>
  new WorkspaceError(
    'This run was changed elsewhere, so your edit was not made. Look at it as it is now, and try again.',
  );

/**
 * Each run's edits, in order. An edit is stored as what it changed, not as what was asked, so a later version of
 * topictree gives the same tree whatever its algorithms.
 */
export class Edits {
  constructor(private readonly database: Database) {}

  /** What each edit did, those that were undone included. */
  summaries(run: number): string[] {
    const query = 'SELECT summary FROM edits WHERE run = ? ORDER BY step';
    return this.database.prepare<[number], string>(query).pluck().all(run);
  }

  /** Changes a run's fitted tree into its edited one. */
  applyTo(tree: TopicTree, { id, step }: Run): TopicTree {
    const rows = this.database.prepare<
      [number, number],
      { step: number; summary: string; shape: string; changes: Buffer }
    >('SELECT step, summary, shape, changes FROM edits WHERE run = ? AND step <= ? ORDER BY step');
    const parts = this.database
      .prepare<[number, string], Buffer>('SELECT bytes FROM run_parts WHERE run = ? AND array = ?')
      .pluck();
    const seeded = new Set<number>();
    for (const row of rows.iterate(id, step)) {
      const { topics, banned, levels } = JSON.parse(row.shape) as Shape;
      const earlier = new Map(tree.topics.map((topic) => [topic.id, topic]));
      tree.topics = topics.map((topic) => (typeof topic === 'number' ? earlier.get(topic)! : topic));
      tree.banned = banned;
      // In an older version only the summary tells of a seeded topic.
      for (const topic of levels ? [] : tree.topics) {
        if (topic.pinned && !earlier.has(topic.id) && row.summary.startsWith('Made a topic')) seeded.add(topic.id);
        if (seeded.has(topic.id)) topic.seeded = true;
      }
      applyChanges(tree, row.changes);
      for (const part of parts.iterate(id, partsName(row.step))) applyChanges(tree, part);
    }
    return tree;
  }

  /** Records an edit in place of any that were undone. Call inside a write. */
  add(run: Run, summary: string, before: TopicTree, after: TopicTree): void {
    const nextTopic = after.topics.reduce((next, { id }) => Math.max(next, id + 1), run.nextTopic);
    this.goTo({ ...run, nextTopic }, run.step + 1);
    this.#dropUndone(run);
    const parents = new Set(after.topics.map(({ parent }) => parent));
    const leaves = after.topics.filter(({ id }) => !parents.has(id)).length;
    // Levels that were worked out on opening are stored with the first edit, which therefore lists every topic.
    const shape = shapeOf(this.#hasLevels(run) ? before.topics : [], after);
    const parts = changesOf(before, after);
    this.database
      .prepare('INSERT INTO edits VALUES (?, ?, ?, ?, ?, ?)')
      .run(run.id, run.step + 1, summary, leaves, JSON.stringify(shape), parts.next().value);
    const insert = this.database.prepare('INSERT INTO run_parts VALUES (?, ?, ?, ?)');
    let offset = 0;
    for (const part of parts) {
      insert.run(run.id, partsName(run.step + 1), offset, part);
      offset += part.length;
    }
  }

  /** Puts the first `step` edits in force, unless the run has changed since it was read. */
  goTo({ id, revision, nextTopic }: Run, step: number): void {
    const { changes } = this.database
      .prepare('UPDATE histories SET step = ?, next_topic = ?, revision = revision + 1 WHERE run = ? AND revision = ?')
      .run(step, nextTopic, id, revision);
    if (changes === 0) throw staleRun();
  }

  #dropUndone({ id, step }: Run): void {
    const edits = this.database.prepare<[number, number], number>(
      'DELETE FROM edits WHERE run = ? AND step > ? RETURNING step',
    );
    const parts = this.database.prepare('DELETE FROM run_parts WHERE run = ? AND array = ?');
    for (const undone of edits.pluck().all(id, step)) parts.run(id, partsName(undone));
  }

  #hasLevels({ id, step }: Run): boolean {
    const query =
      step === 0
        ? "SELECT topics ->> '$[0].shown' FROM runs WHERE id = :id"
        : "SELECT shape ->> '$.levels' FROM edits WHERE run = :id AND step = :step";
    return Boolean(this.database.prepare(query).pluck().get({ id, step }));
  }
}

const bitsOf = ({ buffer, byteOffset, length }: Float32Array) => new Int32Array(buffer, byteOffset, length);

function shapeOf(before: Topic[], { topics, banned }: TopicTree): Shape {
  const earlier = new Set(before.map((topic) => JSON.stringify(topic)));
  return {
    topics: topics.map((topic) => (earlier.has(JSON.stringify(topic)) ? topic.id : topic)),
    banned,
    levels: true,
  };
}

/** In parts, of which there is one at least. Each is overwritten by the next. */
function* changesOf(before: TopicTree, { homes, nearest, weights }: TopicTree): Generator<Buffer, undefined> {
  const bits = bitsOf(weights);
  const part = new Int32Array(CELLS * Math.min(homes.length, CHANGES_IN_A_PART));
  let filled = 0;
  for (let at = 0; at < homes.length; at++) {
    if (homes[at] === before.homes[at] && nearest[at] === before.nearest[at] && weights[at] === before.weights[at])
      continue;
    if (filled === part.length) {
      yield bytesOf(part);
      filled = 0;
    }
    part[filled++] = at;
    part[filled++] = homes[at];
    part[filled++] = nearest[at];
    part[filled++] = bits[at];
  }
  yield bytesOf(part.subarray(0, filled));
}

function applyChanges({ homes, nearest, weights }: TopicTree, part: Buffer): void {
  const [changes, bits] = [new Int32Array(bufferOf(part)), bitsOf(weights)];
  for (let at = 0; at < changes.length; at += CELLS) {
    homes[changes[at]] = changes[at + 1];
    nearest[changes[at]] = changes[at + 2];
    bits[changes[at]] = changes[at + 3];
  }
}
