import type { Database } from 'better-sqlite3';
import type { Cures } from '../pipeline/core/cure.js';
import type { Addition } from '../pipeline/edit/proposals.js';
import type { OwnResults } from '../pipeline/fit/own-results.js';
import type { Scores } from '../pipeline/core/results.js';
import type { FitConfig } from '../pipeline/fit/fit-config.js';
import type { Roles } from '../pipeline/read/roles.js';
import type { Topic, TopicTree } from '../pipeline/core/topic-tree.js';
import { bufferOf, bytesOf } from './blobs.js';
import { corpusRemoved } from './errors.js';
import { addFactors, loadFactors } from './factors.js';
import { addRunParts, inRow, loadRunArray } from './run-arrays.js';

/** How a run was made, and how it came out. */
export interface RunDetails {
  config: FitConfig;
  /** The version of the code that fitted it. The first release did not store it. */
  code?: string;
  /** The corpus's columns at the time; appending may add more. */
  columns: string[];
  roles: Roles;
  threads: number;
  leaves: number;
  scores: Scores;
  seconds: { fit: number; total: number };
  stopped: string | null;
  warnings: string[];
  cures?: Cures;
  /** Present if it was made by adding documents to another run. */
  addition?: Addition;
  /** Present if its corpus was past the budget: that, in MB, and the number of documents that the tree grew on. */
  streamed?: { memory: number; sample: number };
}

export interface Run extends RunDetails {
  id: number;
  corpus: number;
  matrix: number;
  created: string;
  /** How many of its edits are in force. */
  step: number;
  /** Rises with every edit, undo and redo. */
  revision: number;
  /** The id for its next new topic. No id is used twice, even after an undo. */
  nextTopic: number;
  /** Its number of leaves, if edits are in force. */
  editedLeaves: number | null;
}

/** The run with none of its edits. */
export const asFitted = (run: Run): Run => ({ ...run, step: 0, revision: 0, editedLeaves: null });

/** As the workspace has them, where `config` is called `recipe`. */
type StoredDetails = Omit<RunDetails, 'config'> & { recipe: FitConfig };

const toStored = ({ config, ...rest }: RunDetails): StoredDetails => ({ recipe: config, ...rest });
const fromStored = ({ recipe, ...rest }: StoredDetails): RunDetails => ({ config: recipe, ...rest });

type RunRow = Omit<Run, keyof RunDetails> & { details: string };

export class Runs {
  constructor(private readonly database: Database) {}

  get(id: number): Run | undefined {
    return this.#where('runs.id = ?', id)[0];
  }

  /** The newest first. */
  of(corpus: number): Run[] {
    return this.#where('corpus = ?', corpus);
  }

  add(matrix: number, details: RunDetails, fitted: { tree: TopicTree; own: OwnResults }): Run {
    const { topics, homes, nearest, weights } = fitted.tree;
    const { noise, seen, factors, ...own } = fitted.own;
    const { lastInsertRowid } = this.database
      .prepare(
        `INSERT INTO runs (matrix, details, created, topics, own, homes, nearest, weights, noise, seen)
         VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
      )
      .run(
        matrix,
        JSON.stringify(toStored(details)),
        new Date().toISOString(),
        JSON.stringify(topics),
        JSON.stringify({ ...own, noise: noise?.meaning }),
        ...[homes, nearest, weights].map(inRow),
        ...[noise?.values, seen].map((array) => (array ? bytesOf(array) : null)),
      );
    for (const name of ['homes', 'nearest', 'weights'] as const) {
      addRunParts(this.database, lastInsertRowid, name, fitted.tree[name]);
    }
    this.database.prepare('INSERT INTO histories VALUES (?, 0, 0, ?)').run(lastInsertRowid, topics.length);
    if (factors) addFactors(this.database, lastInsertRowid, factors);
    return this.get(Number(lastInsertRowid))!;
  }

  /** As it was fitted. */
  tree(id: number): TopicTree {
    type Row = { topics: string; homes: Buffer; nearest: Buffer; weights: Buffer };
    return this.database.transaction(() => {
      const row = this.database.prepare<[number], Row>('SELECT * FROM runs WHERE id = ?').get(id);
      if (!row) throw corpusRemoved();
      const load = (name: Exclude<keyof Row, 'topics'>) => loadRunArray(this.database, id, name, row[name]);
      return {
        topics: JSON.parse(row.topics) as Topic[],
        homes: new Int32Array(load('homes')),
        nearest: new Int32Array(load('nearest')),
        weights: new Float32Array(load('weights')),
      };
    })();
  }

  own(id: number): OwnResults {
    type Row = { own: string; noise: Buffer | null; seen: Buffer | null };
    const row = this.database.prepare<[number], Row>('SELECT own, noise, seen FROM runs WHERE id = ?').get(id);
    if (!row) throw corpusRemoved();
    const { noise: meaning, ...own } = JSON.parse(row.own) as Omit<OwnResults, 'noise'> & { noise: string };
    return {
      ...own,
      noise: row.noise ? { meaning, values: new Float32Array(bufferOf(row.noise)) } : undefined,
      seen: row.seen ? new Uint32Array(bufferOf(row.seen)) : undefined,
    };
  }

  /** Absent unless its method is a flat factorisation. */
  factors(id: number): OwnResults['factors'] {
    return loadFactors(this.database, id);
  }

  hasFactors(id: number): boolean {
    return !!this.database.prepare('SELECT 1 FROM factor_parts WHERE run = ?').get(id);
  }

  remove(id: number): void {
    this.database.prepare('DELETE FROM runs WHERE id = ?').run(id);
  }

  #where(condition: string, ...values: unknown[]): Run[] {
    return this.database
      .prepare<unknown[], RunRow>(
        `SELECT runs.id, corpus, matrix, details, created, step, revision, next_topic AS nextTopic,
           edits.leaves AS editedLeaves
         FROM runs JOIN matrices ON matrices.id = matrix JOIN histories ON histories.run = runs.id
           LEFT JOIN edits USING (run, step)
         WHERE ${condition} ORDER BY runs.id DESC`,
      )
      .all(...values)
      .map(({ details, ...row }) => ({ ...fromStored(JSON.parse(details) as StoredDetails), ...row }));
  }
}
