/** All that the page may import from the server. */
export type * from '../schemas/browse.js';
export type { Cure } from '../schemas/fields.js';
export type * from '../schemas/jobs.js';
export type * from '../schemas/runs.js';
export type * from '../schemas/export.js';
export type * from '../schemas/classify.js';
export type * from '../schemas/add.js';
export type * from '../schemas/edits.js';
export type * from '../schemas/naming.js';
export type * from '../schemas/compare.js';
export type * from '../schemas/versus.js';
export type * from '../schemas/insights.js';
