import type { Corpus } from '../../data/corpora.js';
import type { Documents } from '../../data/documents.js';
import type { Run } from '../../data/runs.js';
import type { Workspace } from '../../data/workspace.js';
import type { Roles } from '../../pipeline/read/roles.js';
import { cutTree } from '../../pipeline/tree/cut.js';
import type { TopicTree } from '../../pipeline/tree/topic-tree.js';

/** A run with its tree at some cut, and the documents it was fitted on. */
export interface OpenRun {
  run: Run;
  corpus: Corpus;
  columns: string[];
  roles: Roles;
  tree: TopicTree;
  documents: Documents;
}

export function openRun(workspace: Workspace, run: Run, cut?: number): OpenRun {
  const corpus = workspace.corpora.get(run.corpus)!;
  const whole = workspace.runs.tree(run.id);
  return {
    run,
    corpus,
    columns: run.columns,
    roles: run.roles,
    tree: cut === undefined ? whole : cutTree(whole, cut),
    documents: workspace.corpora.documents(corpus.id, whole.homes.length),
  };
}
