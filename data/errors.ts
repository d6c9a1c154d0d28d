/** A workspace that cannot be used as it is. The message names the cause and the cure. */
export class WorkspaceError extends Error {
  override name = 'WorkspaceError';
}

export const notAWorkspace = (file: string) =>
  new WorkspaceError(`${file} is not a topictree workspace, and was left untouched. Name another file with --db.`);

export const newerWorkspace = (file: string) =>
  new WorkspaceError(`${file} was written by a newer topictree, and was left untouched. Upgrade topictree to open it.`);

export const corpusRemoved = () => new WorkspaceError('The corpus was removed while it was in use. Ingest it again.');

export const isSqliteError = (error: unknown): error is Error & { code: string } =>
  error instanceof Error && error.name === 'SqliteError';

const hasCode = (error: unknown, ...codes: string[]) =>
  isSqliteError(error) && codes.some((code) => error.code.startsWith(`SQLITE_${code}`));

export const isBusy = (error: unknown): boolean => hasCode(error, 'BUSY');

/** SQLite reports a quota, or a limit on a file's size, as any other write that failed. */
export const isOutOfRoom = (error: unknown): boolean => hasCode(error, 'FULL', 'IOERR_WRITE');

/** Puts SQLite's failures that a user can cure into plain words, and passes any other error through. */
export function explained(error: unknown, file: string): unknown {
  if (!isSqliteError(error)) return error;
  const is = (...codes: string[]) => hasCode(error, ...codes);
  if (is('NOTADB')) return notAWorkspace(file);
  if (is('CONSTRAINT_FOREIGNKEY')) return corpusRemoved();
  const say = (message: string) => new WorkspaceError(message, { cause: error });
  const unchanged = `so the change to ${file} was not stored`;
  if (is('FULL'))
    return say(`The disk is full, ${unchanged}. Free some space, also for temporary files, and try again.`);
  if (is('IOERR_WRITE'))
    return say(`The disk is full, over a limit or failing, ${unchanged}. Make room and try again.`);
  if (is('IOERR_SHMSIZE')) return say(`The disk is too full to open ${file}. Free some space and try again.`);
  if (is('IOERR')) return say(`The disk failed on ${file} (${error.code}). Check that it is connected and has room.`);
  if (is('BUSY'))
    return say(`Another program has been writing to ${file} for minutes. Try again when it has finished.`);
  if (is('CORRUPT')) return say(`The workspace ${file} is damaged. Restore a copy, or start a new one with --db.`);
  if (is('CANTOPEN', 'READONLY', 'PERM')) return say(`Cannot write to ${file}. Name a file you can write with --db.`);
  return error;
}
