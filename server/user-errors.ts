import { InputError } from '../pipeline/errors.js';

/** The user asked for a corpus, run, topic or document that is not there. */
export class NotFoundError extends InputError {}

/** Whether the error's message is written for the user, who can put it right. */
export const isUserError = (error: unknown): error is Error =>
  error instanceof Error && (error.name === 'InputError' || error.name === 'WorkspaceError');
