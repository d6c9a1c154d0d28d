import { createHash } from 'node:crypto';
import type { Run } from '../../../data/runs.js';
import type { Workspace } from '../../../data/workspace.js';
import type { Profile } from '../../../pipeline/describe/profiles.js';
import { Draft, profilesOf, type EditContext, type ProfiledTree } from '../../../pipeline/edit/draft.js';
import { documentVectors } from '../../../pipeline/vectors/document-vectors.js';
import { vectorsInMemory, vectorsOnDisk } from '../../../pipeline/vectors/vector-source.js';
import type { TopicTree } from '../../../pipeline/core/topic-tree.js';
import { textsOf } from '../open-matrix.js';
import { openRun } from '../open-run.js';
import { lruCachePerOwner } from '../../query/lru-cache.js';
import { meaningOfRun } from '../open-meaning.js';

// Edits come in a row, so what is slow to make is kept from one to the next.
const rememberVectors = lruCachePerOwner<Workspace, Pick<EditContext, 'vectors' | 'terms'>>(1);
const rememberProfiles = lruCachePerOwner<Workspace, Map<number, Profile>>(4);

/** By content, so that an undo finds the profiles from before the edit. */
const keyOf = ({ matrix, streamed }: Run, { topics, homes }: TopicTree) =>
  createHash('sha1')
    .update(JSON.stringify([matrix, streamed, topics.map(({ id, parent }) => [id, parent])]))
    .update(homes)
    .digest('hex');

function vectorsOf(workspace: Workspace, run: Run): Pick<EditContext, 'vectors' | 'terms'> {
  if (run.streamed) {
    const { counts, ...terms } = workspace.matrices.open(run.matrix);
    return { vectors: vectorsOnDisk(counts, run.streamed), terms };
  }
  const { counts, ...terms } = workspace.matrices.load(run.matrix);
  const vectors = vectorsInMemory(documentVectors(counts, { meaning: meaningOfRun(workspace, run)?.meaning }));
  return { vectors, terms: counts.numeric ? { ...terms, counts } : terms };
}

export function draftOf(workspace: Workspace, run: Run): Draft {
  const opened = openRun(workspace, run);
  const key = JSON.stringify([run.matrix, run.config.meaning, run.streamed]);
  const { vectors, terms } = rememberVectors(workspace, key, () => vectorsOf(workspace, run));
  const profiles = rememberProfiles(workspace, keyOf(run, opened.whole), () => profilesOf({ vectors }, opened.whole));
  const context = { vectors, terms, texts: textsOf(opened), seed: run.config.seed };
  return new Draft(context, { tree: opened.whole, profiles }, run.nextTopic);
}

export const keepProfiles = (workspace: Workspace, run: Run, { tree, profiles }: ProfiledTree): void =>
  void rememberProfiles(workspace, keyOf(run, tree), () => profiles);
