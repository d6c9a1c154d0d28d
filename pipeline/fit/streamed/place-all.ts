import { tableWidth } from '../../algorithms/tree/partition.js';
import { findStrays } from '../../algorithms/tree/strays.js';
import type { Executor } from '../../core/executor.js';
import type { Fit } from '../../core/method.js';
import type { ShardedCounts } from '../../core/sharded-matrix.js';
import { NOWHERE } from '../../core/topic-tree.js';
import type { Sample } from './sample.js';
import { StreamedPartition } from './streamed-partition.js';
import { NO_LEAF } from './sum-changes.js';

const MAX_SETTLING_SWEEPS = 4;
const SETTLED_SHARE = 0.005;

export interface Placing {
  executor: Executor;
  idf: Float64Array;
  /** That a table of leaves and terms may have. */
  cells: number;
  /** Without it, the sample's documents stay where the method put them. */
  refine: boolean;
  progress: (fraction: number) => void;
}

/** Per document of the whole matrix. Homes and nearest leaves are the fit's nodes, or NOWHERE. */
export type Placement = Pick<Fit, 'homes' | 'weights'> & { nearest: Int32Array };

/** Puts every document into the leaves of a tree that was fitted on a sample. */
export async function placeAll(counts: ShardedCounts, sample: Sample, fit: Fit, placing: Placing): Promise<Placement> {
  const { executor, idf, cells, refine } = placing;
  const parents = new Set(fit.nodes.map(({ parent }) => parent));
  const leafNodes = [...new Set(fit.homes)].filter((node) => !parents.has(node)).sort((a, b) => a - b);
  const leafOf = new Int32Array(fit.nodes.length).fill(NO_LEAF);
  leafNodes.forEach((node, leaf) => (leafOf[node] = leaf));

  const passes = 2 + (refine ? 1 + MAX_SETTLING_SWEEPS : 0);
  let done = 0;
  const partition = new StreamedPartition(counts, {
    executor,
    idf,
    count: leafNodes.length,
    columns: Math.min(counts.terms, Math.floor(cells / tableWidth(leafNodes.length))),
    progress: (fraction) => placing.progress((done + fraction) / passes),
  });
  await partition.assignFrom({ ...sample, leaves: fit.homes.map((node) => leafOf[node]) });
  if (refine && leafNodes.length > 1) {
    // The sample was annealed, and annealing all the documents again gains nothing.
    done++;
    await partition.sweep({ leaveOut: true });
    for (let sweep = 0; sweep < MAX_SETTLING_SWEEPS; sweep++) {
      done++;
      if ((await partition.sweep({ leaveOut: false })) <= SETTLED_SHARE * counts.documents) break;
    }
  }
  done = passes - 1;
  const { toWhole, toOthers } = await partition.cosines();

  const { leaves } = partition;
  const strays = refine ? straysIn(leaves, toOthers, leafNodes.length) : [];
  for (let document = 0; document < leaves.length; document++) {
    leaves[document] = leaves[document] === NO_LEAF ? NOWHERE : leafNodes[leaves[document]];
  }
  const homes = leaves.slice();
  for (const stray of strays) homes[stray] = 0;
  if (!refine) sample.positions.forEach((document, row) => (homes[document] = fit.homes[row]));
  return { homes, nearest: leaves, weights: toWhole };
}

/** Among the documents that have a leaf. It overwrites the cosines. */
function straysIn(leaves: Int32Array, cosines: Float32Array, count: number): number[] {
  const own = new Uint32Array(leaves.length);
  let rows = 0;
  for (let document = 0; document < leaves.length; document++) {
    if (leaves[document] === NO_LEAF) continue;
    cosines[rows] = cosines[document];
    own[rows++] = leaves[document];
  }
  const strays = findStrays(cosines.subarray(0, rows), own.subarray(0, rows), count);
  rows = 0;
  for (let document = 0; document < leaves.length; document++) if (leaves[document] !== NO_LEAF) own[rows++] = document;
  return strays.map((row) => own[row]);
}
