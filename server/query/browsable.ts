// This folder knows neither the workspace nor Node, so that an exported HTML file can run it too.
import { InputError } from '../../pipeline/core/errors.js';
import type { CodedColumn } from '../../pipeline/browse/columns.js';
import type { Share } from '../../pipeline/browse/mix.js';
import type { ThemesOf } from '../../pipeline/classify/themes/themes-at-cut.js';
import type { Clause } from '../../pipeline/search/query.js';
import type { WordKeys } from '../../pipeline/search/word-keys.js';
import type { DateColumn } from '../../pipeline/browse/timeline.js';
import type { DocumentVectors } from '../../pipeline/vectors/document-vectors.js';
import type { Roles, Wordings } from '../../pipeline/read/roles.js';
import type { TopicTree } from '../../pipeline/core/topic-tree.js';
import type { SparseMatrix } from '../../pipeline/core/sparse-matrix.js';
import type { Neighbour } from '../../pipeline/vectors/similar.js';
import { listed } from '../../pipeline/core/wording.js';
import type { Facets } from '../schemas/browse.js';

/** All that browsing reads of a run at some cut, whether it lies in a workspace or in an exported file. */
export interface Browsable {
  columns: string[];
  roles: Roles;
  wordings?: Wordings;
  tree: TopicTree;
  /** The tree before the cut. */
  whole: TopicTree;
  cellsAt(position: number): string[];
  /** A document's place in its corpus, which a file may carry only a part of. */
  rowOf(position: number): number;
  /** Every position, best first. */
  order(): Promise<Uint32Array>;
  /** The positions of the documents that only decline to answer. */
  nonAnswers(): ReadonlySet<number>;
  /** On a run with themes: gives the leaves of `tree` that a document and its clauses have. */
  themes?: () => Promise<ThemesOf>;
  keys(): WordKeys;
  /** Per document: 1 if the query finds it. */
  found(query: Clause[]): Promise<Uint8Array>;
  /** The positions of the documents that mean much the same as the query, nearest first. */
  about(query: string): Promise<Uint32Array>;
  column(name: string): Promise<CodedColumn>;
  dates(): Promise<DateColumn>;
  rankedColumns(): Promise<Facets['columns']>;
  /** With each term's real word, where that is known. A run that is `streamed` has none. */
  vectors(): Promise<DocumentVectors & { words?: string[] }>;
  mixOf(position: number): Promise<Share[]>;
  streamed?: Streamed;
}

/** What a run that is too large for memory has in place of its vectors and of a column's unlisted values. */
export interface Streamed {
  /** A seeded sample of some documents, or all of them if they are few. Its positions rise, and each has a row. */
  sampleOf(documents: Uint32Array): Promise<{ positions: Uint32Array; tfIdf: SparseMatrix; words: string[] }>;
  /** With the number of documents that were searched. */
  similarTo(position: number, count: number): Promise<{ similar: Neighbour[]; among: number }>;
  /** Per document: 1 if its cell is one of the texts or, in a list, has one as an item. */
  cellsWith(column: string, texts: string[], isList: boolean): Promise<Uint8Array>;
}

export function columnNumber(columns: string[], name: string): number {
  if (columns.includes(name)) return columns.indexOf(name);
  throw new InputError(`There is no column "${name}". The columns are ${listed(columns, 30)}.`);
}
