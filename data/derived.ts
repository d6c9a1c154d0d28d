import Database from 'better-sqlite3';
import { statfsSync } from 'node:fs';
import { corpusRemoved } from './errors.js';
import { releaseLog } from './journal.js';
import { putTogether, takeApart } from './outline.js';
import { withPragmas } from './pragmas.js';

/** A part fills one page, so a few cells cost one read. */
const PART_BYTES = 16_000;
const PARTS_IN_A_WRITE = 256;
/** What can be made again must not take the last of the disk from what cannot. */
const SPARE_BYTES = 1e8;
/** Of a run's values of one kind, those of this many trees are kept, so that an undo finds its own. */
const TREES_KEPT = 2;

/** Tells one value from all others. It goes when its corpus does, or its matrix or run if it names one. */
export interface DerivedKey {
  corpus: number;
  matrix?: number;
  run?: number;
  kind: string;
  /** All else that it depends on, as JSON. */
  basis: string;
  /** Of its format and of the way it is made. A value of another version counts as absent. */
  version: number;
}

interface Row {
  id: number;
  version: number;
  maker: number;
  expires: number;
  outline: string | null;
}

/**
 * What browsing needs and can always make again, such as the search index. A maker first claims a row, then adds its
 * parts in short writes, and last its outline, without which no reader takes it. A claim only saves work: whoever
 * takes one over starts a new row, so the parts of two makers never mix.
 */
export class Derived {
  /** How long a write waits for another writer before the value is left unstored. */
  patienceMs = 1000;

  constructor(private readonly database: Database.Database) {}

  /** Its typed arrays are `Sliced`. */
  find(key: DerivedKey): unknown {
    const row = this.#row(key);
    if (row?.version !== key.version || row.outline === null) return undefined;
    const read = this.database.prepare<[number, number, number], { offset: number; bytes: Buffer }>(
      `SELECT offset, bytes FROM derived_parts WHERE derived = ? AND offset > ? - ${PART_BYTES} AND offset < ?`,
    );
    return putTogether(row.outline, (from, target) => {
      let done = 0;
      for (const { offset, bytes } of read.iterate(row.id, from, from + target.length)) {
        if (offset + bytes.length > from)
          done += bytes.copy(target, Math.max(0, offset - from), Math.max(0, from - offset));
      }
      if (done < target.length) throw corpusRemoved();
    });
  }

  has(key: DerivedKey): boolean {
    const row = this.#row(key);
    return row?.version === key.version && row.outline !== null;
  }

  /** Whether another process is at work on it. */
  isClaimed(key: DerivedKey): boolean {
    const row = this.#row(key);
    if (row?.version !== key.version || row.outline !== null) return false;
    return row.maker !== process.pid && row.expires > Date.now() && isAlive(row.maker);
  }

  /**
   * Makes and stores a value, unless it is stored or claimed. It is returned only if it could not be stored, as on a
   * full or read-only disk. Others wait for it while this process lives, for at most `claimMs`.
   */
  make<Value>(key: DerivedKey, make: () => Value, claimMs: number): Value | undefined {
    let id = this.#claim(key, claimMs);
    if (id === 'taken') return undefined;
    let isStored = false;
    try {
      const value = make();
      // Another writer may have been in the way.
      id ??= this.#claim(key, claimMs);
      isStored = id === 'taken' || (id !== undefined && this.#store(id, key, value));
      return isStored ? undefined : value;
    } finally {
      if (!isStored && typeof id === 'number') this.#attempt(() => this.#delete('id = ?', id));
      releaseLog(this.database);
    }
  }

  /** Removes what no run needs any more. Call inside a write. */
  sweep(): void {
    this.#delete('matrix IS NOT NULL AND matrix NOT IN (SELECT matrix FROM runs)');
    this.#delete('corpus NOT IN (SELECT corpus FROM matrices JOIN runs ON runs.matrix = matrices.id)');
  }

  #claim(key: DerivedKey, claimMs: number): number | 'taken' | undefined {
    const { corpus, matrix = null, run = null, kind, basis, version } = key;
    return this.#attempt(() => {
      if (this.has(key) || this.isClaimed(key)) return 'taken';
      this.#delete('corpus = ? AND kind = ? AND (basis = ? OR version <> ?)', corpus, kind, basis, version);
      const { lastInsertRowid } = this.database
        .prepare(
          `INSERT INTO derived (corpus, matrix, run, kind, basis, version, maker, expires)
           VALUES (?, ?, ?, ?, ?, ?, ?, ?)`,
        )
        .run(corpus, matrix, run, kind, basis, version, process.pid, Date.now() + Math.round(claimMs));
      return Number(lastInsertRowid);
    });
  }

  #store(id: number, { run, kind }: DerivedKey, value: unknown): boolean {
    const { outline, stream, size } = takeApart(value);
    if (!this.#hasRoomFor(size)) return false;
    const parts: [offset: number, bytes: Buffer][] = [];
    let offset = 0;
    for (const bytes of stream) {
      for (let at = 0; at < bytes.length; at += PART_BYTES)
        parts.push([offset + at, bytes.subarray(at, at + PART_BYTES)]);
      offset += bytes.length;
    }
    const insert = this.database.prepare('INSERT INTO derived_parts VALUES (?, ?, ?)');
    for (let at = 0; at < parts.length; at += PARTS_IN_A_WRITE) {
      const some = parts.slice(at, at + PARTS_IN_A_WRITE);
      if (!this.#attempt(() => some.map((part) => insert.run(id, ...part)))) return false;
    }
    return !!this.#attempt(() => {
      const older = `SELECT id FROM derived WHERE run = ? AND kind = ? AND id <> ? ORDER BY id DESC`;
      this.#delete(`id IN (${older} LIMIT -1 OFFSET ${TREES_KEPT - 1})`, run ?? null, kind, id);
      return this.database.prepare('UPDATE derived SET outline = ? WHERE id = ?').run(outline, id).changes;
    });
  }

  #hasRoomFor(bytes: number): boolean {
    try {
      const { bavail, bsize, blocks } = statfsSync(this.database.name);
      return blocks === 0 || bavail * bsize > bytes + SPARE_BYTES;
    } catch {
      return true;
    }
  }

  /** A write that may fail, and need not reach the disk at once. */
  #attempt<Result>(change: () => Result): Result | undefined {
    try {
      return withPragmas(this.database, { synchronous: 'NORMAL', busy_timeout: this.patienceMs }, () =>
        this.database.transaction(change).immediate(),
      );
    } catch (error) {
      if (error instanceof Database.SqliteError) return undefined;
      throw error;
    }
  }

  #delete(condition: string, ...values: unknown[]): void {
    this.database.prepare(`DELETE FROM derived WHERE ${condition}`).run(...values);
  }

  #row({ corpus, kind, basis }: DerivedKey): Row | undefined {
    const query =
      'SELECT id, version, maker, expires, outline FROM derived WHERE corpus = ? AND kind = ? AND basis = ?';
    return this.database.prepare<[number, string, string], Row>(query).get(corpus, kind, basis);
  }
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
