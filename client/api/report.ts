import type { Matches } from '../../server/http/api-types.js';

/** What stands in for the server in an exported HTML file. */
export interface Report {
  run: string;
  /** Says how many documents the file carries. */
  note: string;
  /** Present if the file is about a part of the corpus: which, in words. */
  part?: string;
  /** Present if the file carries fewer documents than its tree counts: where those are. */
  sample?: Matches;
  /** Answers a GET of the API, or fails with a message that can be shown. */
  answer(path: string): Promise<unknown>;
}

/** Present only in an exported file, where the page can read and nothing more. */
export const offline = (globalThis as { topictreeReport?: Report }).topictreeReport;

/** Follows a count of listed or matching documents, where the tree counts more than can be read. */
export const IN_SAMPLE = offline?.sample ? ' in this file' : '';
