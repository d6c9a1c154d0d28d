import type { ErrorRequestHandler } from 'express';
import { basename } from 'node:path';
import { cureOf } from '../../pipeline/core/errors.js';
import { explained, WorkspaceError } from '../../data/errors.js';
import { CancelledError, CrashError } from '../jobs/runner.js';
import { isUserError, NotFoundError } from '../user-errors.js';

/** A refusal whose message is written for the user. */
export class HttpError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** What to tell a client of any error: never a stack or a path. An unforeseen one goes to the terminal. */
export function publicError(thrown: unknown, workspaceFile: string): HttpError {
  const error = explained(thrown, workspaceFile);
  if (error instanceof HttpError) return error;
  if (error instanceof CrashError) return new HttpError(500, error.message);
  if (error instanceof CancelledError) return new HttpError(409, 'The work was cancelled. Ask for it again.');
  if (error instanceof WorkspaceError) {
    return new HttpError(409, error.message.split(workspaceFile).join(basename(workspaceFile)));
  }
  if (isUserError(error)) return new HttpError(error instanceof NotFoundError ? 404 : 400, error.message);

  // Express and its body parser mark the client's faults with a status.
  const { status = 500, type, code } = Object(error) as { status?: number; type?: string; code?: string };
  if (status === 413) return new HttpError(413, 'The JSON body is too large. Send documents as an upload.');
  if (type === 'entity.parse.failed') return new HttpError(400, 'The body is not valid JSON. Send one JSON object.');
  if (status < 500) return new HttpError(400, 'The request cannot be read. Check its address, headers and encoding.');
  if (code === 'ENOSPC') return new HttpError(413, 'The disk is full. Free some space and try again.');
  console.error(error);
  return new HttpError(500, 'Something went wrong in topictree. The terminal that runs it shows the details.');
}

export const answerErrors =
  (workspaceFile: string): ErrorRequestHandler =>
  (error, request, response, next) => {
    if (response.headersSent) return next(error);
    if (request.socket.destroyed) return;
    const { status, message } = publicError(error, workspaceFile);
    // A browser that is still sending would see a broken connection in place of the answer.
    request.resume();
    response.status(status).json({ error: message, cure: cureOf(error) });
  };
