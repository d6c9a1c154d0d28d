import { InputError, isDiskFull } from '../pipeline/core/errors.js';

/** The user asked for a corpus, run, topic or document that is not there. */
export class NotFoundError extends InputError {}

/** The workspace and the exports explain a full disk themselves, so any other write was of a temporary file. */
export function plainIfFull(error: unknown): unknown {
  if (!isDiskFull(error)) return error;
  return new InputError(
    'The disk for temporary files is full, so nothing was stored. Make room there, or name another folder in TMPDIR.',
  );
}

/** Whether the error's message is written for the user, who can put it right. */
export const isUserError = (error: unknown): error is Error =>
  error instanceof Error && (error.name === 'InputError' || error.name === 'WorkspaceError');
