import { cellReader } from '../../../pipeline/read/roles.js';
import { documentVectors } from '../../../pipeline/vectors/document-vectors.js';
import { assignmentOf } from '../../../pipeline/core/public-form.js';
import type { NamedContent } from '../../../pipeline/write/content.js';
import { matrixMarket } from '../../../pipeline/write/matrix-market.js';
import { smallkFiles } from '../../../pipeline/write/smallk.js';
import { cellsAt } from '../browse/stored.js';
import type { Selection } from './selection.js';

/** The run's TF-IDF matrix, its terms and its documents' ids. */
export function exportMatrix(selection: Selection): NamedContent[] {
  const { workspace, run } = selection.opened;
  const { counts, words } = workspace.matrices.load(run.matrix);
  return [
    ['matrix.mtx', matrixMarket(documentVectors(counts).tfIdf)],
    ['dictionary.txt', words.map((word) => `${word}\n`)],
    ['documents.txt', idLines(selection)],
  ];
}

export function exportSmallk(selection: Selection): NamedContent[] {
  const { opened, nodes, positions } = selection;
  const leaves = Array.from(positions, (position) => assignmentOf(opened.tree, position).topic);
  return [...smallkFiles(nodes, leaves), ['documents.txt', idLines(selection)]];
}

function* idLines({ opened, positions }: Selection): Generator<string> {
  const { id } = cellReader(opened.columns, opened.roles);
  for (const position of positions) yield `${id(cellsAt(opened, position), position).replace(/[\r\n]+/g, ' ')}\n`;
}
