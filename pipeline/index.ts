export type { Classification } from './classify/classify.js';
export { InputError } from './errors.js';
export { findTopics, type FindOptions, type TextDocument, type Topics } from './find-topics.js';
export type { Fit, FitInput, Method } from './methods/contract.js';
export { listMethods, registerMethod } from './methods/registry.js';
export { readDocuments, type ReadDocuments } from './read/read-documents.js';
export type { Assignment, TopicNode } from './tree/public-form.js';
