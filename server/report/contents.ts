// What an exported HTML file holds. The head and each batch are JSON, gzipped, in base64.
import type { Share } from '../../pipeline/browse/mix.js';
import type { Topic } from '../../pipeline/core/topic-tree.js';
import type { Matches, TopicDetail } from '../schemas/browse.js';
import type { InsightChoices, Insights } from '../schemas/insights.js';
import type { RunReport } from '../schemas/runs.js';
import type { WordTable } from './word-table.js';

/** The types of the script elements that hold the cover, and the head followed by the batches. */
export const [COVER_TYPE, PART_TYPE] = ['application/json', 'application/gzip'];

/** What the page needs before anything is unpacked. */
export interface Cover {
  run: string;
  note: string;
  /** Which part of the corpus the file is about, if not all. */
  part?: string;
  /** Where the carried documents are, if they are fewer than the tree counts. */
  sample?: Matches;
}

export interface Head {
  report: RunReport;
  /** Whether the file carries the whole corpus. */
  complete: boolean;
  topics: Topic[];
  /** By topic name. */
  details: Record<string, TopicDetail>;
  /** Per term of the run's matrix. */
  idf: number[];
  /** Its documents hold measurements, not counts. */
  numeric?: boolean;
  meaning?: { dimensions: number; weight: number };
  languages: string[];
  /** The version of the run's text rules. */
  rules: number;
  /** What topics are compared by, until the reader chooses otherwise. */
  choices: InsightChoices;
  /** By those choices and for all the documents, if the file carries only some. */
  insights?: Insights;
  /** By number: the commonest terms and those that topics show, to describe a topic under a filter. */
  termWords: Record<number, string>;
  /** Those of the topics' terms. */
  words: WordTable;
}

export interface Placement {
  /** Its place in the corpus. */
  row: number;
  /** Its place in the reading order. */
  rank: number;
  home: number;
  nearest: number;
  weight: number;
  nonAnswer?: true;
  /** The direction of its meaning, in small whole numbers. */
  meaning?: number[];
  /** For a file that is not complete, from which it cannot be worked out. */
  mix: Share[];
  /** On a run with themes: those that are among the file's topics. */
  themes?: number[];
}

/** Some documents. Like stands beside like, which compresses better. */
export interface Batch {
  placements: Placement[];
  cells: string[][];
  /** Per document: the steps from one of its terms' numbers to the next, and each one's count. */
  steps: number[][];
  counts: number[][];
  /** Those that no earlier batch had. */
  words: WordTable;
}
