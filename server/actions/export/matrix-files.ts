import { cure, flag } from '../../../pipeline/core/cure.js';
import { weighed } from '../../../pipeline/browse/sharded-vectors.js';
import { inverseFrequenciesOf } from '../../../pipeline/core/sharded-matrix.js';
import { InputError } from '../../../pipeline/core/errors.js';
import { weightingOf } from '../../../pipeline/fit/weighting.js';
import { weigh } from '../../../pipeline/vectors/weigh.js';
import { csvLine } from '../../../pipeline/write/csv.js';
import { cellReader } from '../../../pipeline/read/roles.js';
import { documentVectors } from '../../../pipeline/vectors/document-vectors.js';
import { assignmentOf } from '../../../pipeline/core/public-form.js';
import type { NamedContent } from '../../../pipeline/write/content.js';
import { matrixMarket, matrixMarketOfShards } from '../../../pipeline/write/matrix-market.js';
import { smallkFiles } from '../../../pipeline/write/smallk.js';
import { cellsAt } from '../browse/stored.js';
import type { OpenRun } from '../open-run.js';
import type { Selection } from './selection.js';

/** The matrix that the run's method got, its terms and its documents' ids. */
export function exportMatrix(selection: Selection): NamedContent[] {
  const { words, lines } = (selection.opened.run.streamed ? streamedMatrix : wholeMatrix)(selection.opened);
  return [
    ['matrix.mtx', lines],
    ['dictionary.txt', words.map((word) => `${word}\n`)],
    ['documents.txt', idLines(selection)],
  ];
}

function wholeMatrix({ workspace, run }: OpenRun) {
  const terms = workspace.matrices.load(run.matrix);
  const { counts, words } = terms;
  const weighting = weightingOf(run.config, terms);
  return { words, lines: matrixMarket(weighting ? weigh(counts, weighting) : documentVectors(counts).tfIdf) };
}

function streamedMatrix({ workspace, run }: OpenRun) {
  const { counts: sharded, words, options } = workspace.matrices.open(run.matrix);
  const idf = inverseFrequenciesOf(sharded);
  function* shards() {
    for (const { first, counts } of sharded.shards()) {
      const weighting = weightingOf(run.config, { counts, options }) ?? 'tfidf';
      yield { first, counts: weighting === 'tfidf' ? weighed(counts, idf) : weigh(counts, weighting) };
    }
  }
  return { words, lines: matrixMarketOfShards(sharded, shards()) };
}

/** W by term and H by document, as they were fitted. A document without terms has zeros. */
export function exportFactors({ opened }: Selection): NamedContent[] {
  const { workspace, run } = opened;
  const factors = workspace.runs.factors(run.id);
  if (!factors) {
    throw new InputError(
      `This run of ${run.config.method} has no stored factors.`,
      cure`Fit one with a flat factorisation, such as ${flag('method', 'nmf-flat')}.`,
    );
  }
  const { rank, W, H } = factors;
  const { counts, words } = workspace.matrices.load(run.matrix);
  const heading = (first: string) => csvLine([first, ...Array.from({ length: rank }, (_, at) => `factor_${at + 1}`)]);
  const line = (name: string, cells: Float32Array) =>
    csvLine([name, ...Array.from(cells, (value) => String(Number(value.toPrecision(8))))]);
  const rowOf = (cells: Float32Array, row: number) => cells.subarray(row * rank, (row + 1) * rank);
  function* byTerm() {
    yield heading(counts.numeric ? 'feature' : 'term');
    for (const [term, word] of words.entries()) yield line(word, rowOf(W, term));
  }
  function* byDocument() {
    const { id } = cellReader(opened.columns, opened.roles);
    yield heading('id');
    for (let position = 0, row = 0; position < counts.documents; position++) {
      const hasTerms = counts.starts[position + 1] > counts.starts[position];
      yield line(id(cellsAt(opened, position), position), hasTerms ? rowOf(H, row++) : new Float32Array(rank));
    }
  }
  return [
    ['W.csv', byTerm()],
    ['H.csv', byDocument()],
  ];
}

export function exportSmallk(selection: Selection): NamedContent[] {
  const { opened, nodes, positions } = selection;
  const leaves = {
    *[Symbol.iterator]() {
      for (const position of positions) yield assignmentOf(opened.tree, position).topic;
    },
  };
  return [...smallkFiles(nodes, leaves), ['documents.txt', idLines(selection)]];
}

function* idLines({ opened, positions }: Selection): Generator<string> {
  const { id } = cellReader(opened.columns, opened.roles);
  for (const position of positions) yield `${id(cellsAt(opened, position), position).replace(/[\r\n]+/g, ' ')}\n`;
}
