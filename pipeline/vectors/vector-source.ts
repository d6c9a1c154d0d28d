import { selectVectors } from '../core/meaning.js';
import { roomIn } from '../core/memory-budget.js';
import { inverseFrequenciesOf, selectFromShards, type ShardedCounts } from '../core/sharded-matrix.js';
import { selectDocuments, type SparseMatrix } from '../core/sparse-matrix.js';
import { streamLimits } from '../core/stream-limits.js';
import { documentVectors, type DocumentVectors } from './document-vectors.js';

/** Of what a fit may sample, since an edit holds the tree before and after it as well. */
const SAMPLE_SHARE = 0.6;
/** For the sums that one pass makes. In memory a pass costs little, so few are made at once. */
const SUMS = { share: 0.2, leastBytes: 16e6 };

/** A streamed run's budget in MB, and the number of documents that its tree grew on. */
export interface Streamed {
  memory: number;
  sample: number;
}

/** `row` is where `vectors` has the document. */
export type Visitor = (vectors: DocumentVectors, row: number, document: number) => void;

/** A run's document vectors, whether they are in memory or are read in passes over its shards. */
export interface VectorSource {
  documents: number;
  terms: number;
  /** Present if they are all in memory. */
  whole?: DocumentVectors;
  /** The most documents that may be loaded at once. */
  mostLoaded: number;
  /** The memory that a pass may fill with sums. */
  sumBytes: number;
  /** One pass, in order. */
  visit(isWanted: (document: number) => boolean, visitor: Visitor): void;
  /** A row for each of the documents, which must be in rising order unless they are in memory. */
  load(documents: Uint32Array): DocumentVectors;
}

export function vectorsInMemory(whole: DocumentVectors): VectorSource {
  const { tfIdf, meaning } = whole;
  return {
    documents: tfIdf.documents,
    terms: tfIdf.terms,
    whole,
    mostLoaded: Infinity,
    sumBytes: SUMS.leastBytes,
    visit(isWanted, visitor) {
      for (let document = 0; document < tfIdf.documents; document++) {
        if (isWanted(document)) visitor(whole, document, document);
      }
    },
    load: (documents) => ({
      tfIdf: selectDocuments(tfIdf, documents),
      ...(meaning && { meaning: selectVectors(meaning, documents) }),
    }),
  };
}

export function vectorsOnDisk(counts: ShardedCounts, { memory, sample }: Streamed): VectorSource {
  const { documents, terms, entries } = counts;
  const idf = inverseFrequenciesOf(counts);
  const weighed = (matrix: SparseMatrix) => documentVectors(matrix, { idf, into: matrix });
  const fitting = Math.ceil((SAMPLE_SHARE * streamLimits(memory).sampleEntries * documents) / entries);
  return {
    documents,
    terms,
    mostLoaded: Math.min(sample, fitting),
    sumBytes: Math.max(SUMS.leastBytes, SUMS.share * roomIn(memory)),
    visit(isWanted, visitor) {
      const hasWanted = (from: number, to: number) => {
        while (from < to && !isWanted(from)) from++;
        return from < to;
      };
      for (const { first, counts: shard } of counts.shards(hasWanted)) {
        const rows = positionsWhere(shard.documents, (row) => isWanted(first + row));
        const isFew = 2 * rows.length < shard.documents;
        const vectors = weighed(isFew ? selectDocuments(shard, rows) : shard);
        for (let at = 0; at < rows.length; at++) visitor(vectors, isFew ? at : rows[at], first + rows[at]);
      }
    },
    load: (wanted) => weighed(selectFromShards(counts, wanted)),
  };
}

/** The positions below `length` that pass a test. A typed array's own `filter` would make a list in the heap. */
export function positionsWhere(length: number, test: (position: number) => unknown): Uint32Array {
  const positions = new Uint32Array(length);
  let count = 0;
  for (let position = 0; position < length; position++) if (test(position)) positions[count++] = position;
  return count === length ? positions : positions.slice(0, count);
}
