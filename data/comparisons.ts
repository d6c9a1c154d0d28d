import type { Database } from 'better-sqlite3';
import type { Measures } from '../pipeline/core/results.js';
import type { FitConfig } from '../pipeline/fit/fit-config.js';
import type { Roles } from '../pipeline/read/roles.js';

/** With a matrix, all that decides a comparison. */
export interface Plan {
  methods: Pick<FitConfig, 'method' | 'options' | 'meaning'>[];
  /** Rising. */
  k: number[];
  seeds: number;
  columns: string[];
  roles: Roles;
  /** The version of the code that planned it. The first release did not store it. */
  code?: string;
}

export interface Comparison extends Plan {
  id: number;
  corpus: number;
  matrix: number;
  created: string;
}

export interface Figures extends Measures {
  seconds: number;
  threads: number;
  /** The NMI with each seed of the same row that had finished before, by seed. */
  agreements: Record<number, number | null>;
}

/** How one of a plan's methods, given by its place, fared with one k and seed. */
export type Result = { entry: number; k: number; seed: number } & (
  { run: number; figures: Figures; error?: undefined } | { run?: undefined; figures?: undefined; error: string }
);

/** Results are stored as they come, so that a comparison can be interrupted. One goes when its run does. */
export class Comparisons {
  constructor(private readonly database: Database) {}

  get(id: number): Comparison | undefined {
    return this.#where('comparisons.id = ?', id)[0];
  }

  /** The newest first. */
  of(corpus: number): Comparison[] {
    return this.#where('corpus = ?', corpus);
  }

  /** The comparison with this plan, which is added if it is new. Call inside a write. */
  open(matrix: number, plan: Plan): Comparison {
    const text = JSON.stringify(plan);
    const find = () => this.#where('matrix = ? AND plan = ?', matrix, text).at(0);
    if (!find()) {
      const insert = this.database.prepare('INSERT INTO comparisons (matrix, plan, created) VALUES (?, ?, ?)');
      insert.run(matrix, text, new Date().toISOString());
    }
    return find()!;
  }

  forgetFailures(id: number): void {
    this.database.prepare('DELETE FROM results WHERE comparison = ? AND run IS NULL').run(id);
  }

  /** In the order of their seeds. */
  results(id: number): Result[] {
    type Row = { entry: number; k: number; seed: number; run: number | null; outcome: string };
    return this.database
      .prepare<[number], Row>('SELECT entry, k, seed, run, outcome FROM results WHERE comparison = ? ORDER BY seed')
      .all(id)
      .map(({ outcome, run, ...place }) =>
        run === null ? { ...place, error: outcome } : { ...place, run, figures: JSON.parse(outcome) as Figures },
      );
  }

  record(id: number, { entry, k, seed, run, figures, error }: Result): void {
    this.database
      .prepare('INSERT OR REPLACE INTO results VALUES (?, ?, ?, ?, ?, ?)')
      .run(id, entry, k, seed, run ?? null, error ?? JSON.stringify(figures));
  }

  /** Its runs stay. */
  remove(id: number): void {
    this.database.prepare('DELETE FROM comparisons WHERE id = ?').run(id);
  }

  #where(condition: string, ...values: unknown[]): Comparison[] {
    return this.database
      .prepare<unknown[], Omit<Comparison, keyof Plan> & { plan: string }>(
        `SELECT comparisons.id, corpus, matrix, plan, created FROM comparisons JOIN matrices ON matrices.id = matrix
         WHERE ${condition} ORDER BY comparisons.id DESC`,
      )
      .all(...values)
      .map(({ plan, ...row }) => ({ ...(JSON.parse(plan) as Plan), ...row }));
  }
}
