import type { Workspace } from '../../data/workspace.js';
import { findComparison, findCorpus, findRun, isComparisonName, isRunName, runName } from './names.js';

export interface Removed {
  corpus: string | null;
  runs: string[];
}

/** Removes one run, one comparison but not its runs, or a corpus with all that was made from it. */
export function remove(workspace: Workspace, name: string): Removed {
  if (isComparisonName(name)) {
    const { id } = findComparison(workspace, name);
    workspace.erase(() => workspace.comparisons.remove(id));
    return { corpus: null, runs: [] };
  }
  if (isRunName(name)) {
    const { id } = findRun(workspace, name);
    workspace.erase(() => workspace.runs.remove(id));
    return { corpus: null, runs: [runName(id)] };
  }
  const { id } = findCorpus(workspace, name);
  const runs = workspace.runs.of(id).map((run) => runName(run.id));
  workspace.erase(() => workspace.corpora.remove(id));
  return { corpus: name, runs };
}
