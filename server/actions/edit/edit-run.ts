import { staleRun } from '../../../data/edits.js';
import { asFitted, type Run } from '../../../data/runs.js';
import type { Workspace } from '../../../data/workspace.js';
import { applyEdit, finish } from '../../../pipeline/edit/apply-edit.js';
import type { Edit, Outcome } from '../../../pipeline/edit/edit.js';
import { accept, type AcceptEdit } from '../../../pipeline/edit/proposals.js';
import { InputError } from '../../../pipeline/core/errors.js';
import { collectGarbage } from '../../../pipeline/core/memory-budget.js';
import { topicName, type TopicTree } from '../../../pipeline/core/topic-tree.js';
import { counted } from '../../../pipeline/core/wording.js';
import type { Edited } from '../../schemas/edits.js';
import { findRun } from '../names.js';
import { openRun } from '../open-run.js';
import { draftOf, keepProfiles } from './drafts.js';

export interface EditRequest {
  run: string;
  /** The revision that the user was looking at. Absent, the latest. */
  revision?: number;
  edit: Edit | AcceptEdit | { edit: 'undo' | 'redo' | 'reset' };
}

export function editRun(workspace: Workspace, { run: name, revision, edit }: EditRequest): Edited {
  const run = findRun(workspace, name);
  if (revision !== undefined && revision !== run.revision) throw staleRun();
  // What the edit before left behind would otherwise count against this one's budget.
  if (run.streamed) collectGarbage();
  const { summary, topic } = carryOut(workspace, run, edit);
  return { summary, topic: topic === undefined ? null : topicName(topic), revision: run.revision + 1 };
}

function carryOut(workspace: Workspace, run: Run, edit: EditRequest['edit']): Outcome {
  const store = (summary: string, tree: TopicTree) =>
    workspace.write(() => workspace.edits.add(run, summary, openRun(workspace, run).whole, tree));
  switch (edit.edit) {
    case 'undo':
    case 'redo':
      return travel(workspace, run, edit.edit);
    case 'reset': {
      if (run.step === 0) throw new InputError('This run is as it was fitted already.');
      // An edit like any other, so that it too can be undone.
      const summary = 'Went back to the tree as fitted';
      store(summary, openRun(workspace, asFitted(run)).whole);
      return { summary };
    }
    default: {
      const draft = draftOf(workspace, run);
      const { summary, topic, sample } =
        edit.edit === 'accept' ? accept(draft, run.addition, edit) : applyEdit(draft, edit);
      const after = finish(draft);
      store(summary, after.tree);
      keepProfiles(workspace, run, after);
      const told = [summary, ...samplesUsed(sample, after.sample)].join('; ');
      return { summary: told, topic: after.tree.topics.some(({ id }) => id === topic) ? topic : undefined };
    }
  }
}

function samplesUsed(forSplit?: number, forTerms?: number): string[] {
  const sampleOf = (size: number) => `a sample of ${counted(size, 'document')}`;
  return [
    ...(forSplit ? [`the two parts were found in ${sampleOf(forSplit)}`] : []),
    ...(forTerms ? [`terms and labels come from ${sampleOf(forTerms)}`] : []),
  ];
}

function travel(workspace: Workspace, run: Run, way: 'undo' | 'redo'): Outcome {
  const summary = workspace.edits.summaries(run.id)[way === 'undo' ? run.step - 1 : run.step];
  if (summary === undefined) throw new InputError(`This run has no edit to ${way}.`);
  workspace.write(() => workspace.edits.goTo(run, run.step + (way === 'undo' ? -1 : 1)));
  return { summary: `${way === 'undo' ? 'Undone' : 'Redone'}: ${summary}` };
}
