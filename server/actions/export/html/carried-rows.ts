import type { Share } from '../../../../pipeline/browse/mix.js';
import { placeAmong } from '../../../../pipeline/core/cells.js';
import type { Meaning } from '../../../../pipeline/core/meaning.js';
import { inverseFrequenciesOf, selectFromShards } from '../../../../pipeline/core/sharded-matrix.js';
import { selectDocuments, type Counts } from '../../../../pipeline/core/sparse-matrix.js';
import { inverseFrequencies, tfIdf } from '../../../../pipeline/vectors/tf-idf.js';
import { mixerOf, vectorsOf } from '../../browse/derived.js';
import { mixesOf } from '../../browse/mixes.js';
import { shardedMatrixOf } from '../../browse/streamed.js';
import type { OpenRun } from '../../open-run.js';

/** What a file needs of the run's matrix. */
export interface CarriedRows {
  counts: Counts;
  /** A document's row in `counts`. */
  rowOf: (position: number) => number;
  mixOf: (position: number) => Share[];
  idf: Float64Array;
  words: string[];
  meaning?: Meaning;
}

/** Of a streamed run it reads only the `candidates`, which are all the documents that the file might carry. */
export async function carriedRows(opened: OpenRun, candidates: () => Uint32Array): Promise<CarriedRows> {
  const { workspace, run, tree } = opened;
  if (!run.streamed) {
    const [{ words, meaning }, mixOf] = await Promise.all([vectorsOf(opened), mixesOf(opened)]);
    const { counts } = workspace.matrices.load(run.matrix);
    return { counts, rowOf: (position) => position, mixOf, idf: inverseFrequencies(counts), words, meaning };
  }
  const mixer = await mixerOf(opened);
  const { counts: sharded, words } = shardedMatrixOf(opened);
  const positions = candidates().sort();
  const [counts, idf] = [selectFromShards(sharded, positions), inverseFrequenciesOf(sharded)];
  const rowOf = (position: number) => placeAmong(positions, position);
  const mixOf = (position: number) =>
    mixer.mixOf(tfIdf(selectDocuments(counts, [rowOf(position)]), idf), 0, tree.homes[position]);
  return { counts, rowOf, mixOf, idf, words };
}
