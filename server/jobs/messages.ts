import type { Cure } from '../../pipeline/core/cure.js';
import { explained, WorkspaceError } from '../../data/errors.js';
import { cureOf, endingIn, InputError } from '../../pipeline/core/errors.js';
import type { Stage } from '../../pipeline/core/progress.js';
import { isUserError, NotFoundError, plainIfFull } from '../user-errors.js';
import type { Task } from './tasks.js';

/** The child's end of its line to the server. Standard output would not do, since libraries print there. */
export const CHANNEL = 3;

/** What a child reads from its standard input. */
export interface ChildRequest {
  task: Task;
  workspace: string;
  threads: number;
  memory?: number;
  redis?: string;
  server: number;
}

const REFUSALS = { input: InputError, missing: NotFoundError, workspace: WorkspaceError };

type Refusal = { type: 'refusal'; cause: keyof typeof REFUSALS; message: string; cure?: Cure };
export type Answer = { type: 'result'; result: unknown } | Refusal;

/** What it writes to the channel, one to a line. After "committing" it waits for a byte in answer. */
export type Message = { type: 'progress'; stage: Stage; fraction: number } | { type: 'committing' } | Answer;

/** An error that the user can put right, as plain data. Any other is thrown on. */
export function refusalOf(thrown: unknown, workspaceFile: string): Refusal {
  const error = explained(plainIfFull(thrown), workspaceFile);
  if (!isUserError(error)) throw error;
  const cause = error instanceof NotFoundError ? 'missing' : error instanceof WorkspaceError ? 'workspace' : 'input';
  return { type: 'refusal', cause, message: error.message, cure: cureOf(error) };
}

export const refusalFrom = ({ cause, message, cure }: Refusal): Error => endingIn(new REFUSALS[cause](message), cure);
