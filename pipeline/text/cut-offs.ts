import type { TextOptions } from './options.js';
import type { Tally } from './tally.js';

/** A term is kept when the number of documents that hold it lies in this range. */
export interface CutOffs {
  fewest: number;
  most: number;
}

export const within = ({ fewest, most }: CutOffs, frequency: number) => frequency >= fewest && frequency <= most;

const TOLERATED_EMPTY_SHARE = 0.1;

/** Cut-offs for a corpus of this size, which give way while they would leave many documents without a term. */
export function chooseCutOffs(tally: Pick<Tally, 'documentsWith'>, { minDocuments, maxShare }: TextOptions): CutOffs {
  const documents = tally.documentsWith(() => true);
  const usualFewest = documents < 500 ? 2 : Math.max(3, Math.round(documents / 100_000));
  const usualShare = documents < 100 ? 1 : documents < 500 ? 0.8 : 0.5;

  const fewests = minDocuments ? [minDocuments] : [usualFewest, 2, 1];
  const shares = maxShare ? [maxShare] : [usualShare, 1];
  const steps = fewests.flatMap((fewest) => shares.map((share) => ({ fewest, most: Math.floor(share * documents) })));
  const keepsEnough = (cutOffs: CutOffs) =>
    tally.documentsWith((frequency) => within(cutOffs, frequency)) >= documents * (1 - TOLERATED_EMPTY_SHARE);
  return steps.find(keepsEnough) ?? steps[steps.length - 1];
}
