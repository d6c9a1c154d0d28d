import type { Database } from 'better-sqlite3';
import { newerWorkspace, notAWorkspace } from './errors.js';

/** "TpTr", in the file's header: how a workspace is told from any other SQLite file. */
export const APPLICATION_ID = 0x54705472;

/** Step n takes a workspace from version n to n + 1. A released step never changes: add another. */
export const MIGRATIONS = [
  `CREATE TABLE corpora (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     name TEXT NOT NULL UNIQUE,
     documents INTEGER NOT NULL,
     details TEXT NOT NULL,
     created TEXT NOT NULL
   ) STRICT;

   CREATE TABLE documents (
     corpus INTEGER NOT NULL REFERENCES corpora ON DELETE CASCADE,
     position INTEGER NOT NULL,
     cells TEXT NOT NULL,
     PRIMARY KEY (corpus, position)
   ) STRICT;

   CREATE TABLE matrices (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     corpus INTEGER NOT NULL REFERENCES corpora ON DELETE CASCADE,
     documents INTEGER NOT NULL,
     settings TEXT NOT NULL,
     terms INTEGER NOT NULL,
     entries INTEGER NOT NULL,
     empty INTEGER NOT NULL,
     vocabulary TEXT NOT NULL,
     UNIQUE (corpus, documents, settings)
   ) STRICT;

   CREATE TABLE matrix_parts (
     matrix INTEGER NOT NULL REFERENCES matrices ON DELETE CASCADE,
     array TEXT NOT NULL,
     offset INTEGER NOT NULL,
     bytes BLOB NOT NULL,
     PRIMARY KEY (matrix, array, offset)
   ) STRICT;

   CREATE TABLE runs (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     matrix INTEGER NOT NULL REFERENCES matrices ON DELETE CASCADE,
     details TEXT NOT NULL,
     created TEXT NOT NULL,
     topics TEXT NOT NULL,
     homes BLOB NOT NULL,
     nearest BLOB NOT NULL,
     weights BLOB NOT NULL
   ) STRICT;
   CREATE INDEX runs_by_matrix ON runs (matrix);`,

  `CREATE TABLE histories (
     run INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
     step INTEGER NOT NULL,
     revision INTEGER NOT NULL,
     next_topic INTEGER NOT NULL
   ) STRICT;
   INSERT INTO histories SELECT id, 0, 0, json_array_length(topics) FROM runs;

   CREATE TABLE edits (
     run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
     step INTEGER NOT NULL,
     summary TEXT NOT NULL,
     leaves INTEGER NOT NULL,
     shape TEXT NOT NULL,
     changes BLOB NOT NULL,
     PRIMARY KEY (run, step)
   ) STRICT;`,

  `CREATE TABLE comparisons (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     matrix INTEGER NOT NULL REFERENCES matrices ON DELETE CASCADE,
     plan TEXT NOT NULL,
     created TEXT NOT NULL,
     UNIQUE (matrix, plan)
   ) STRICT;

   CREATE TABLE results (
     comparison INTEGER NOT NULL REFERENCES comparisons ON DELETE CASCADE,
     entry INTEGER NOT NULL,
     k INTEGER NOT NULL,
     seed INTEGER NOT NULL,
     run INTEGER REFERENCES runs ON DELETE CASCADE,
     outcome TEXT NOT NULL,
     PRIMARY KEY (comparison, entry, k, seed)
   ) STRICT;
   CREATE INDEX results_by_run ON results (run);`,

  `ALTER TABLE runs ADD COLUMN own TEXT NOT NULL DEFAULT '{}';
   ALTER TABLE runs ADD COLUMN noise BLOB;
   ALTER TABLE runs ADD COLUMN seen BLOB;`,

  `CREATE TABLE jobs (
     id TEXT PRIMARY KEY,
     purpose TEXT NOT NULL,
     origin TEXT NOT NULL,
     started TEXT NOT NULL
   ) STRICT, WITHOUT ROWID;`,

  `CREATE TABLE sources (
     corpus INTEGER NOT NULL REFERENCES corpora ON DELETE CASCADE,
     mark TEXT NOT NULL,
     PRIMARY KEY (corpus, mark)
   ) STRICT, WITHOUT ROWID;`,

  `CREATE TABLE embeddings (
     hash TEXT NOT NULL,
     encoder TEXT NOT NULL,
     vector BLOB NOT NULL,
     PRIMARY KEY (hash, encoder)
   ) STRICT;

   CREATE TABLE meanings (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     matrix INTEGER NOT NULL REFERENCES matrices ON DELETE CASCADE,
     choice TEXT NOT NULL,
     details TEXT NOT NULL,
     mean BLOB NOT NULL,
     components BLOB NOT NULL,
     encoded BLOB NOT NULL,
     hashes TEXT NOT NULL,
     UNIQUE (matrix, choice)
   ) STRICT;

   CREATE TABLE meaning_parts (
     meaning INTEGER NOT NULL REFERENCES meanings ON DELETE CASCADE,
     offset INTEGER NOT NULL,
     bytes BLOB NOT NULL,
     PRIMARY KEY (meaning, offset)
   ) STRICT;`,

  `CREATE TABLE factor_parts (
     run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
     factor TEXT NOT NULL,
     rank INTEGER NOT NULL,
     offset INTEGER NOT NULL,
     bytes BLOB NOT NULL,
     PRIMARY KEY (run, factor, offset)
   ) STRICT;`,

  `CREATE TABLE run_parts (
     run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
     array TEXT NOT NULL,
     offset INTEGER NOT NULL,
     bytes BLOB NOT NULL,
     PRIMARY KEY (run, array, offset)
   ) STRICT;`,

  `CREATE TABLE derived (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     corpus INTEGER NOT NULL REFERENCES corpora ON DELETE CASCADE,
     matrix INTEGER REFERENCES matrices ON DELETE CASCADE,
     run INTEGER REFERENCES runs ON DELETE CASCADE,
     kind TEXT NOT NULL,
     basis TEXT NOT NULL,
     version INTEGER NOT NULL,
     maker INTEGER NOT NULL,
     expires INTEGER NOT NULL,
     outline TEXT,
     UNIQUE (corpus, kind, basis)
   ) STRICT;

   CREATE TABLE derived_parts (
     derived INTEGER NOT NULL REFERENCES derived ON DELETE CASCADE,
     offset INTEGER NOT NULL,
     bytes BLOB NOT NULL,
     PRIMARY KEY (derived, offset)
   ) STRICT;`,
];

/** Brings a new or older workspace up to date, all or nothing. Anything else is refused before it is touched. */
export function migrate(database: Database, migrations = MIGRATIONS): void {
  const version = database.transaction(() => checkedVersion(database, migrations.length));
  const found = version();
  if (found === migrations.length) return;
  if (found === 0) database.pragma('auto_vacuum = INCREMENTAL');
  database
    .transaction(() => {
      // Asked again under the lock: another process may have got here first.
      for (const step of migrations.slice(version())) database.exec(step);
      database.pragma(`application_id = ${APPLICATION_ID}`);
      database.pragma(`user_version = ${migrations.length}`);
    })
    .immediate();
  // Out of the log and into the header, where an older topictree looks before it opens the file.
  database.pragma('wal_checkpoint(PASSIVE)');
}

function checkedVersion(database: Database, latest: number): number {
  const version = database.pragma('user_version', { simple: true }) as number;
  const application = database.pragma('application_id', { simple: true }) as number;
  const blank = application === 0 && version === 0 && !database.prepare('SELECT 1 FROM sqlite_schema').get();
  if (application !== APPLICATION_ID && !blank) throw notAWorkspace(database.name);
  if (version <= latest) return version;
  throw newerWorkspace(database.name);
}
