// Browsing a run whose matrix stays on disk.
import { rowReader } from '../../../pipeline/browse/sharded-vectors.js';
import { spreadSample } from '../../../pipeline/browse/spread-sample.js';
import { placeAmong } from '../../../pipeline/core/cells.js';
import { loaded } from '../../../pipeline/core/sliced.js';
import { dot } from '../../../pipeline/core/sparse-matrix.js';
import { highestFirst } from '../../../pipeline/browse/order.js';
import { columnNumber, type Streamed } from '../../query/browsable.js';
import type { OpenRun } from '../open-run.js';
import { keptSample } from './kept-values.js';
import { limitsOf } from './limits.js';
import type { Prepared } from './preparations.js';
import { prepare } from './prepare.js';
import { byMatrix, byRun, perWorkspace } from './remember.js';

export const shardedMatrixOf = perWorkspace(1, byMatrix, ({ workspace, run }) => workspace.matrices.open(run.matrix));
export const rowReaderOf = perWorkspace(1, byMatrix, (opened) => rowReader(shardedMatrixOf(opened).counts));

function sampleSize(opened: OpenRun): number {
  const { documents, entries } = shardedMatrixOf(opened).counts;
  const { sampleDocuments, sampleEntries } = limitsOf(opened.run);
  return Math.ceil(Math.min(documents, sampleDocuments, (documents * sampleEntries) / entries));
}

export const storedSample = (opened: OpenRun) => keptSample(opened, sampleSize(opened));
const sampleOfAll = perWorkspace(1, byRun, async (opened) =>
  loaded<Prepared<'rows'>>(await storedSample(opened).get()),
);

const cellsWith = perWorkspace(4, byRun, (opened, column: string, texts: string[], isList: boolean) =>
  prepare(opened, 'cellsWith', { at: columnNumber(opened.columns, column), texts, isList }),
);

export const streamedAccess = (opened: OpenRun): Streamed => ({
  cellsWith: (...wanted) => cellsWith(opened, ...wanted),

  async sampleOf(documents) {
    const { words } = shardedMatrixOf(opened);
    const size = sampleSize(opened);
    const isMost = documents.length > Math.max(size, opened.documents.length / 2);
    if (isMost) return { ...(await sampleOfAll(opened)), words };
    const sorted = documents.toSorted();
    const positions = spreadSample(sorted.length, size, opened.run.config.seed).map((at) => sorted[at]);
    return { ...(await prepare(opened, 'rows', positions)), words };
  },

  async similarTo(position, count) {
    const { positions, tfIdf } = await sampleOfAll(opened);
    const { matrix, row } = rowReaderOf(opened)(position);
    const dense = new Float32Array(matrix.terms);
    for (let at = matrix.starts[row]; at < matrix.starts[row + 1]; at++) dense[matrix.indices[at]] = matrix.values[at];
    const itself = placeAmong(positions, position);
    const cosines = Float32Array.from(positions, (_, other) => (other === itself ? 0 : dot(tfIdf, other, dense)));
    const best = [...highestFirst(cosines).subarray(0, count)].filter((other) => cosines[other] > 0);
    return {
      similar: best.map((other) => ({ position: positions[other], similarity: cosines[other] })),
      among: positions.length,
    };
  },
});
