import type { Run } from '../../../data/runs.js';
import type { Workspace } from '../../../data/workspace.js';
import { makeModel, makeStreamedModel } from '../../../pipeline/classify/make-model.js';
import { withTopics, type Model } from '../../../pipeline/classify/model.js';
import { InputError } from '../../../pipeline/core/errors.js';
import { checkHasEncoder } from '../../../pipeline/embed/choice.js';
import type { Roles } from '../../../pipeline/read/roles.js';
import { runName } from '../names.js';
import { hasTexts, textsOf } from '../open-matrix.js';
import type { OpenRun } from '../open-run.js';
import { meaningOfRun } from '../open-meaning.js';

/** A model, with how its run's documents were read. */
export interface RunModel extends Model {
  reading: {
    roles: Pick<Roles, 'text' | 'title' | 'id'>;
    /** Each text file was one document. */
    wholeFiles: boolean;
  };
}

/** Refuses a run that cannot classify. */
export function readingOf(workspace: Workspace, { id: run, corpus, roles, config }: Run): RunModel['reading'] {
  const { findings } = workspace.corpora.get(corpus)!;
  if (!hasTexts({ findings, roles })) {
    throw new InputError(
      `${runName(run)} was fitted to a ready-made matrix or a table of numbers, so it cannot tell how a new text becomes terms. Fit a run to the texts themselves.`,
    );
  }
  if (config.meaning) checkHasEncoder(config.meaning, 'classify new texts');
  const { inputFormat, split = 'none' } = findings;
  const { text, title, id } = roles;
  return { roles: { text, title, id }, wholeFiles: inputFormat === 'text' && split === 'none' };
}

export function modelOf(opened: OpenRun): RunModel {
  const { workspace, run, tree, whole } = opened;
  const reading = readingOf(workspace, run);
  const model = run.streamed
    ? makeStreamedModel(whole, workspace.matrices.open(run.matrix), textsOf(opened), run.streamed)
    : makeModel(whole, workspace.matrices.load(run.matrix), textsOf(opened), meaningOfRun(workspace, run));
  return { ...withTopics(model, tree.topics), reading };
}
