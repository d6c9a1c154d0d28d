/** The shapes that `--json` prints and the API answers with. */
import type { Scores } from '../../pipeline/evaluate/scores.js';
import type { OptionValue } from '../../pipeline/methods/options.js';
import type { Skipped } from '../../pipeline/read/files.js';
import type { Findings } from '../../pipeline/read/reader.js';
import type { Roles } from '../../pipeline/read/roles.js';
import type { TopicNode } from '../../pipeline/tree/public-form.js';

export interface CorpusReport {
  name: string;
  documents: number;
  /** Documents with no usable terms. */
  empty: number;
  terms: number;
}

export interface IngestReport {
  corpus: CorpusReport;
  columns: string[];
  roles: Roles;
  findings: Findings;
  /** The most used first. */
  languages: { code: string; documents: number }[];
  /** The same input was already in the workspace. */
  reused: boolean;
  skipped: Skipped[];
  warnings: string[];
}

export interface RunReport {
  run: string;
  method: string;
  seed: number;
  options: Record<string, OptionValue>;
  corpus: CorpusReport;
  nodes: TopicNode[];
  outliers: number;
  scores: Scores;
  seconds: { fit: number; total: number };
  stopped: string | null;
  warnings: string[];
}

export interface RunListing {
  run: string;
  method: string;
  seed: number;
  leaves: number;
  scores: Scores;
  created: string;
}

export interface CorpusListing {
  name: string;
  documents: number;
  created: string;
  runs: RunListing[];
}
