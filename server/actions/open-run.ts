import type { Corpus } from '../../data/corpora.js';
import type { Documents } from '../../data/documents.js';
import type { Run } from '../../data/runs.js';
import type { Workspace } from '../../data/workspace.js';
import type { Roles } from '../../pipeline/read/roles.js';
import { cutTree } from '../../pipeline/core/cut.js';
import type { TopicTree } from '../../pipeline/core/topic-tree.js';
import { withLevels } from '../../pipeline/layout/older-levels.js';
import { lruCachePerOwner } from '../query/lru-cache.js';

/** A run with its tree at some cut, and the documents it was fitted on. */
export interface OpenRun {
  workspace: Workspace;
  run: Run;
  corpus: Corpus;
  columns: string[];
  roles: Roles;
  tree: TopicTree;
  /** The tree before the cut. */
  whole: TopicTree;
  documents: Documents;
}

/** What is the same whatever the edits and the cut. To hold it keeps no tree alive. */
export type RunDocuments = Omit<OpenRun, 'tree' | 'whole'>;

const memoryFor = (trees: number, cuts: number) => ({
  rememberTree: lruCachePerOwner<Workspace, TopicTree>(trees),
  rememberCut: lruCachePerOwner<TopicTree, TopicTree>(cuts),
});
/** Two trees are the fewest with which two runs can be compared. */
const MEMORIES = { whole: memoryFor(3, 4), streamed: memoryFor(2, 1) };

/** The same tree is given as the same object, so that what is derived from it can be kept. Never change it. */
export function openRun(workspace: Workspace, run: Run, cut?: number): OpenRun {
  const corpus = workspace.corpora.get(run.corpus)!;
  const { rememberTree, rememberCut } = MEMORIES[run.streamed ? 'streamed' : 'whole'];
  const whole = rememberTree(workspace, `${run.id} ${run.revision}`, () => {
    const stored = workspace.edits.applyTo(workspace.runs.tree(run.id), run);
    return { ...stored, topics: withLevels(stored.topics) };
  });
  return {
    workspace,
    run,
    corpus,
    columns: run.columns,
    roles: run.roles,
    tree: cut === undefined ? whole : rememberCut(whole, cut, () => cutTree(whole, cut)),
    whole,
    documents: workspace.corpora.documents(corpus.id, whole.homes.length),
  };
}
