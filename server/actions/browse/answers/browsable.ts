// This folder knows neither the workspace nor Node, so that an exported HTML file can run it too.
import { InputError } from '../../../../pipeline/errors.js';
import type { CodedColumn } from '../../../../pipeline/explore/columns.js';
import type { Share } from '../../../../pipeline/explore/mix.js';
import type { Clause } from '../../../../pipeline/explore/search/query.js';
import type { WordKeys } from '../../../../pipeline/explore/search/word-keys.js';
import type { DateColumn } from '../../../../pipeline/explore/timeline.js';
import type { SparseMatrix } from '../../../../pipeline/matrix/sparse.js';
import type { Roles } from '../../../../pipeline/read/roles.js';
import type { TopicTree } from '../../../../pipeline/tree/topic-tree.js';
import { listed } from '../../../../pipeline/wording.js';
import type { Facets } from '../../../schemas/browse.js';

/** All that browsing reads of a run at some cut, whether it lies in a workspace or in an exported file. */
export interface Browsable {
  columns: string[];
  roles: Roles;
  tree: TopicTree;
  /** The tree before the cut. */
  whole: TopicTree;
  cellsAt(position: number): string[];
  /** A document's place in its corpus, which a file may carry only a part of. */
  rowOf(position: number): number;
  /** Every position, best first. */
  order(): Uint32Array;
  keys(): WordKeys;
  /** Per document: 1 if the query finds it. */
  found(query: Clause[]): Promise<Uint8Array>;
  column(name: string): Promise<CodedColumn>;
  dates(): Promise<DateColumn>;
  survey(): Promise<Facets['columns']>;
  /** TF-IDF, in rows of unit length. */
  matrix(): Promise<SparseMatrix>;
  mixOf(position: number): Promise<Share[]>;
}

export function columnNumber(columns: string[], name: string): number {
  if (columns.includes(name)) return columns.indexOf(name);
  throw new InputError(`There is no column "${name}". The columns are ${listed(columns, 30)}.`);
}
