import * as answers from '../../query/documents.js';
import { onStored } from './stored.js';

export const listDocuments = onStored(answers.listDocuments);
export const showDocument = onStored(answers.showDocument);
export const listPositions = onStored(answers.listPositions);
