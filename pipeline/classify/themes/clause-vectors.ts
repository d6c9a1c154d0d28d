import type { SparseMatrix } from '../../core/sparse-matrix.js';
import { createAnalyser } from '../../text/analyser.js';
import { splitClauses } from '../../text/clauses.js';
import { withRoom } from '../../text/term-index.js';
import type { TermMatrix } from '../../text/term-matrix.js';
import { documentVectors, type DocumentVectors } from '../../vectors/document-vectors.js';
import { inverseFrequencies } from '../../vectors/tf-idf.js';

/** The clauses that hold a term, as rows of the run's matrix. A document with only one such has none here. */
export interface ClauseVectors {
  vectors: DocumentVectors;
  /** Document d's clauses are the rows from `firsts[d]` up to `firsts[d + 1]`. */
  firsts: Uint32Array;
}

/** It depends on no tree. It lies in shared memory, so that a thread can read it after each edit without a copy. */
export const clauseVectors = (texts: Iterable<string>, matrix: TermMatrix): ClauseVectors =>
  clauseCounter(matrix, inverseFrequencies(matrix.counts))(texts, matrix.counts.documents);

/** As `clauseVectors`, for one batch of texts after another. */
export function clauseCounter({ analysis, keys }: Pick<TermMatrix, 'analysis' | 'keys'>, idf: Float64Array) {
  const numbers = new Map(keys.map((key, term) => [key, term]));
  return (texts: Iterable<string>, documents: number): ClauseVectors => {
    // An analyser remembers every word that it meets.
    const analyser = createAnalyser(analysis);
    const countTerms = (clause: string, language: string) => {
      const found = new Map<number, number>();
      for (const word of analyser.termsOf(clause, language)) {
        const term = typeof word === 'object' ? numbers.get(word.key) : undefined;
        if (term !== undefined) found.set(term, (found.get(term) ?? 0) + 1);
      }
      return found;
    };

    const rows = new Rows();
    const firsts = new Uint32Array(sharedRoom(documents + 1));
    let document = 0;
    for (const raw of texts) {
      const text = analyser.clean(raw);
      const language = analyser.languageOf(text);
      const clauses = splitClauses(text, language)
        .map((clause) => countTerms(clause, language))
        .filter(({ size }) => size > 0);
      if (clauses.length > 1) for (const clause of clauses) rows.add(clause);
      firsts[++document] = rows.length;
    }
    const matrix = rows.shared(keys.length);
    return { vectors: documentVectors(matrix, { idf, into: matrix }), firsts };
  };
}

const sharedRoom = (numbers: number) => new SharedArrayBuffer(4 * numbers);

/** Rows of counts, gathered outside the heap. */
class Rows {
  length = 0;
  #starts: Int32Array = new Int32Array(1);
  #indices: Int32Array = new Int32Array(0);
  #values: Int32Array = new Int32Array(0);

  add(counts: Map<number, number>): void {
    let entry = this.#starts[this.length++];
    this.#starts = withRoom(this.#starts, this.length + 1);
    this.#indices = withRoom(this.#indices, entry + counts.size);
    this.#values = withRoom(this.#values, entry + counts.size);
    for (const [term, count] of counts) {
      this.#indices[entry] = term;
      this.#values[entry++] = count;
    }
    this.#starts[this.length] = entry;
  }

  shared(terms: number): SparseMatrix {
    const entries = this.#starts[this.length];
    const starts = new Uint32Array(sharedRoom(this.length + 1));
    const [indices, values] = [new Uint32Array(sharedRoom(entries)), new Float32Array(sharedRoom(entries))];
    starts.set(this.#starts.subarray(0, starts.length));
    indices.set(this.#indices.subarray(0, entries));
    values.set(this.#values.subarray(0, entries));
    return { documents: this.length, terms, starts, indices, values };
  }
}
