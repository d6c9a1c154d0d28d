import { isJobId, newJobId, type JobRecord, type Purpose } from '../../data/jobs.js';
import type { Workspace } from '../../data/workspace.js';
import { removeAbandonedUploads } from '../upload-root.js';
import { NotFoundError } from '../user-errors.js';
import { findComparison, findCorpus, findRun, isComparisonName, isRunName, runName } from './names.js';

export interface Removed {
  corpus: string | null;
  runs: string[];
}

/** Removes one run, one comparison but not its runs, an interrupted job, or a corpus with all that was made from it. */
export function remove(workspace: Workspace, name: string): Removed {
  const erase = (removal: () => void, isAbout: (purpose: Purpose) => boolean) =>
    workspace.erase(() => {
      removal();
      workspace.jobs.forget(({ purpose }) => isAbout(purpose));
    });
  if (isComparisonName(name)) {
    const { id } = findComparison(workspace, name);
    erase(
      () => workspace.comparisons.remove(id),
      ({ comparison }) => comparison === name,
    );
    return { corpus: null, runs: [] };
  }
  if (isRunName(name)) {
    const { id } = findRun(workspace, name);
    erase(
      () => {
        workspace.runs.remove(id);
        workspace.derived.sweep();
      },
      ({ refit }) => refit === name,
    );
    return { corpus: null, runs: [runName(id)] };
  }
  if (!workspace.corpora.named(name)) {
    const isMeant = ({ id, purpose }: JobRecord) =>
      id === name || (purpose.kind === 'remove' && purpose.title === name);
    const job = workspace.jobs.interrupted().find(isMeant);
    if (job) {
      dismissJob(workspace, job.id);
      return { corpus: job.id === name ? null : name, runs: [] };
    }
    if (isJobId(name)) throw new NotFoundError(`There is no interrupted job "${name}". "topictree list" shows them.`);
  }
  return removeCorpus(workspace, name);
}

/** Forgets an interrupted job. If that was a removal, it is finished first. */
export function dismissJob(workspace: Workspace, job: string): void {
  const record = workspace.jobs.interrupted().find(({ id }) => id === job);
  const forget = () => {
    workspace.jobs.forget(({ id }) => id === job);
    // Its vectors go too, unless they may be those that another job will go on from.
    if (workspace.jobs.interrupted().length + workspace.jobs.running().length === 0) workspace.embeddings.sweep();
  };
  if (record?.purpose.kind !== 'remove') return workspace.write(forget);
  workspace.wipe();
  workspace.erase(forget);
}

/** The wipe cannot be a part of the transaction, so a record of it is, and stays unless the wipe succeeds. */
function removeCorpus(workspace: Workspace, name: string): Removed {
  const { id } = findCorpus(workspace, name);
  const runs = workspace.runs.of(id).map((run) => runName(run.id));
  const purpose = { kind: 'remove', title: name } as const;
  const record = { id: newJobId(), purpose, origin: {}, started: new Date().toISOString() };
  removeAbandonedUploads();
  try {
    workspace.erase(() => {
      workspace.corpora.remove(id);
      workspace.embeddings.sweep();
      workspace.jobs.forget(({ purpose }) => purpose.title === name);
      workspace.jobs.add(record);
    });
    workspace.wipe();
    workspace.erase(() => workspace.jobs.finish(record));
  } finally {
    workspace.jobs.unlock(record.id);
  }
  return { corpus: name, runs };
}
