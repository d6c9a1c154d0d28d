import type { Share } from '../../../pipeline/browse/mix.js';
import type { OpenRun } from '../open-run.js';
import { mixerOf, vectorsOf } from './derived.js';
import { rowReaderOf } from './streamed.js';

/** Gives a document's shares of the leaves. On a streamed run it is quick only for positions that rise. */
export async function mixesOf(opened: OpenRun): Promise<(position: number) => Share[]> {
  const [mixer, vectors] = await Promise.all([mixerOf(opened), opened.run.streamed ? undefined : vectorsOf(opened)]);
  const rowAt = vectors ? (row: number) => ({ matrix: vectors.tfIdf, row }) : rowReaderOf(opened);
  return (position) => {
    const { matrix, row } = rowAt(position);
    return mixer.mixOf(matrix, row, opened.tree.homes[position]);
  };
}
