import * as answers from './answers/documents.js';
import { onStored } from './stored.js';

export const listDocuments = onStored(answers.listDocuments);
export const showDocument = onStored(answers.showDocument);
