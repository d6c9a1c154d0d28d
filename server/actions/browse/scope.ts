import * as answers from '../../query/scope.js';
import { onStored } from './stored.js';

export { findTopic } from '../../query/scope.js';

/** The positions of a scope's documents, best first. Its cut is the one that the run was opened at. */
export const positionsIn = onStored(answers.positionsIn);
/** The same in any order. */
export const documentsIn = onStored(answers.documentsIn);
export const topicIn = onStored(answers.topicIn);
