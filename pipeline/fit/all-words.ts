import type { SparseMatrix } from '../core/sparse-matrix.js';
import { sideBySide } from '../matrix/side-by-side.js';
import type { Columns } from '../read/roles.js';
import { samplePositions } from '../text/infer-analysis.js';
import { rulesOf } from '../text/rules.js';
import type { TermMatrix } from '../text/term-matrix.js';
import { wordSequences } from '../text/word-sequences.js';
import { countWordsAndPairs } from '../text/words-and-pairs.js';
import { tfIdf } from '../vectors/tf-idf.js';

/** Beside terms, which weigh 1. */
const [WORD_WEIGHT, PAIR_WEIGHT] = [0.6, 0.4];
/** Texts are short if the median has at most so many terms and words. The terms tell without reading any text. */
const [SHORT_TERMS, SHORT_WORDS] = [20, 40];
const SAMPLE_DOCUMENTS = 1000;
/** A long text among short ones has terms enough, so only its opening is read. */
const MAX_WORDS = 100;
const MIN_DOCUMENTS = 3;

/**
 * Weighted TF-IDF of every word as written and of adjacent pairs, with a row for each of `kept`. In a short text "can't
 * pay" and "how to pay" differ in nothing else. Long texts have no such matrix.
 */
export async function allWordsOf(columns: Columns, kept: Uint32Array, terms: TermMatrix) {
  const { analysis, options, counts, languages } = terms;
  // A corpus that came as a matrix has no language, and its terms have no order.
  if (rulesOf(analysis) < 2 || languages.length === 0) return undefined;
  const sample = samplePositions(kept.length, SAMPLE_DOCUMENTS).map((row) => kept[row]);
  if (medianLength(counts, sample) > SHORT_TERMS) return undefined;

  const cells = columns.roles.text.map((column) => columns.read(column));
  const textAt = (document: number) =>
    cells.reduce((text, { [document]: cell }) => (text && cell ? `${text}\n${cell}` : text || cell), '');
  const sampled = await wordSequences(sample.map(textAt), analysis, MAX_WORDS);
  if (medianLength(sampled, [...sample.keys()]) > SHORT_WORDS) return undefined;

  const { words, pairs } = countWordsAndPairs(await wordSequences(Array.from(kept, textAt), analysis, MAX_WORDS), {
    fewest: Math.max(MIN_DOCUMENTS, options.minDocuments),
    most: (options.maxShare || 1) * kept.length,
  });
  if (words.terms === 0) return undefined;
  return sideBySide([
    { matrix: tfIdf(words, undefined, words.values), weight: WORD_WEIGHT },
    { matrix: tfIdf(pairs, undefined, pairs.values), weight: PAIR_WEIGHT },
  ]);
}

function medianLength({ starts }: Pick<SparseMatrix, 'starts'>, rows: number[]): number {
  return Uint32Array.from(rows, (row) => starts[row + 1] - starts[row]).sort()[rows.length >> 1];
}
