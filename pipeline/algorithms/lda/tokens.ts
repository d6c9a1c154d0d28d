import { InputError } from '../../core/errors.js';
import type { Arena } from '../../matrix/arena.js';
import type { SparseMatrix } from '../../core/sparse-matrix.js';
import { withCommas } from '../../core/wording.js';

/** At 8 bytes each, these take half of what WebAssembly can address. */
const MAX_TOKENS = 250_000_000;
const TOKENS_PER_TASK = 20_000;
const MAX_BLOCKS = 16;

/** Every occurrence of a term, in a grid of document blocks × term blocks with about as many in each. */
export interface Tokens {
  blocks: number;
  /** Document block b runs from `bounds[b]` up to `bounds[b + 1]`. */
  bounds: Uint32Array;
  /** The tokens that document d has in term block b start at `starts[b · documents + d]`. */
  starts: Uint32Array;
  /** Per token: its term's row. A block's rows lie together, so that threads share no cache lines. */
  rows: Uint32Array;
  /** Per row: its term, and that term's number of tokens. */
  terms: Uint32Array;
  frequencies: Uint32Array;
  /** Per document: its number of tokens. */
  lengths: Uint32Array;
}

/** The number of tokens, or a refusal of counts that cannot be sampled. */
export function countTokens({ values }: SparseMatrix): number {
  let total = 0;
  for (const value of values) {
    if (value < 0) {
      throw new InputError(
        `The method lda takes numbers as counts, but the matrix holds ${Number(value.toPrecision(7))}. ` +
          'Choose a method that takes negative numbers, such as kmeans-flat.',
      );
    }
    total += value;
  }
  if (total <= MAX_TOKENS) return total;
  throw new InputError(
    `The method lda can hold ${withCommas(MAX_TOKENS)} words, and the corpus has ${withCommas(total)}. ` +
      'Fit a sample of the documents, or choose another method.',
  );
}

/** A power of two, which the usual numbers of threads divide evenly. */
export const blocksFor = (tokens: number): number =>
  Math.min(MAX_BLOCKS, 2 ** Math.max(0, Math.floor(Math.log2(tokens / TOKENS_PER_TASK) / 2)));

export function layOutTokens(arena: Arena, counts: SparseMatrix, blocks: number): Tokens {
  const { documents, indices, values } = counts;
  const lengths = new Uint32Array(documents);
  const byTerm = new Uint32Array(counts.terms);
  const eachEntry = (visit: (document: number, term: number, count: number) => void) => {
    for (let document = 0; document < documents; document++) {
      for (let at = counts.starts[document]; at < counts.starts[document + 1]; at++) {
        visit(document, indices[at], values[at]);
      }
    }
  };
  eachEntry((document, term, count) => {
    lengths[document] += count;
    byTerm[term] += count;
  });

  const blockOf = dealTerms(byTerm, blocks);
  const terms = byTerm.map((_, term) => term).sort((a, b) => blockOf[a] - blockOf[b] || a - b);
  const rowOf = new Uint32Array(terms.length);
  terms.forEach((term, row) => (rowOf[term] = row));

  const starts = arena.u32(blocks * documents + 1);
  eachEntry((document, term, count) => (starts[blockOf[term] * documents + document + 1] += count));
  for (let at = 1; at < starts.length; at++) starts[at] += starts[at - 1];
  const rows = arena.u32(starts[blocks * documents]);
  const cursors = starts.slice();
  eachEntry((document, term, count) => {
    while (count-- > 0) rows[cursors[blockOf[term] * documents + document]++] = rowOf[term];
  });

  const bounds = arena.u32(blocks + 1).fill(documents, 1);
  for (let block = 1, document = 0, passed = 0; block < blocks; block++) {
    while (passed < (rows.length * block) / blocks) passed += lengths[document++];
    bounds[block] = document;
  }
  return { blocks, bounds, starts, rows, terms, frequencies: terms.map((term) => byTerm[term]), lengths };
}

/** Each term, commonest first, joins the block that has the fewest tokens so far. */
function dealTerms(frequencies: Uint32Array, blocks: number): Uint32Array {
  const loads = new Array<number>(blocks).fill(0);
  return frequencies.map((frequency) => {
    const block = loads.indexOf(Math.min(...loads));
    loads[block] += frequency;
    return block;
  });
}
