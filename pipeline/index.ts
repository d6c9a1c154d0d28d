// Everything named here is a promise to the library's users.
export { InputError } from './core/errors.js';
export type { TextDocument } from './library/documents.js';
export { findTopics, type FindOptions, type Topics } from './library/find-topics.js';
export { listMethods, registerMethod, type MethodInfo } from './library/methods.js';
export { readDocuments, type ReadDocument, type ReadOptions, type ReadResult } from './library/read-documents.js';
export type { SparseMatrix } from './core/sparse-matrix.js';
export type { Fit, FitInput, FitNode, Method } from './core/method.js';
export type { OptionSpec } from './core/options.js';
export type { Assignment, Classification, Measures, Scores, TopicNode } from './core/results.js';
