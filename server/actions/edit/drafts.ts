import { createHash } from 'node:crypto';
import type { Run } from '../../../data/runs.js';
import type { Workspace } from '../../../data/workspace.js';
import { profileTopics, type Profile } from '../../../pipeline/describe/profiles.js';
import { Draft, type Material, type ProfiledTree } from '../../../pipeline/edit/draft.js';
import { tfIdf } from '../../../pipeline/text/tf-idf.js';
import type { TopicTree } from '../../../pipeline/tree/topic-tree.js';
import { textsOf } from '../open-matrix.js';
import { openRun } from '../open-run.js';
import { recentFor } from '../recent.js';

// Edits come in a row, so what is slow to make is kept from one to the next.
const rememberMatrix = recentFor<Workspace, Pick<Material, 'matrix' | 'terms'>>(1);
const rememberProfiles = recentFor<Workspace, Map<number, Profile>>(4);

/** By content, so that an undo finds the profiles from before the edit. */
const keyOf = ({ matrix }: Run, { topics, homes }: TopicTree) =>
  createHash('sha1')
    .update(JSON.stringify([matrix, topics.map(({ id, parent }) => [id, parent])]))
    .update(homes)
    .digest('hex');

export function draftOf(workspace: Workspace, run: Run): Draft {
  const opened = openRun(workspace, run);
  const { topics, homes } = opened.whole;
  const { matrix, terms } = rememberMatrix(workspace, run.matrix, () => {
    const { counts, ...terms } = workspace.matrices.load(run.matrix);
    return { matrix: tfIdf(counts), terms };
  });
  const profiles = rememberProfiles(workspace, keyOf(run, opened.whole), () => profileTopics(matrix, topics, homes));
  const material = { matrix, terms, texts: textsOf(opened), seed: run.recipe.seed };
  return new Draft(material, { tree: opened.whole, profiles }, run.nextTopic);
}

export const keepProfiles = (workspace: Workspace, run: Run, { tree, profiles }: ProfiledTree): void =>
  void rememberProfiles(workspace, keyOf(run, tree), () => profiles);
