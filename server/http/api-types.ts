/** All that the page may import from the server. */
export type { TopicNode } from '../../pipeline/tree/public-form.js';
export type { DocumentPage } from '../actions/browse.js';
export type { CorpusListing, RunReport } from '../actions/reports.js';
