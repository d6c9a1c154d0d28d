import type { Workspace } from '../../data/workspace.js';
import { lruCachePerOwner } from '../query/lru-cache.js';
import type { OpenRun } from './open-run.js';

const remember = lruCachePerOwner<Workspace, Set<number>>(4);

/** The positions of a run's non-answers. */
export const nonAnswersOf = ({ workspace, run }: OpenRun): Set<number> =>
  remember(workspace, run.matrix, () => workspace.matrices.nonAnswers(run.matrix));
