import { makeModel } from '../../../pipeline/classify/make-model.js';
import { withTopics, type Model } from '../../../pipeline/classify/model.js';
import { InputError } from '../../../pipeline/core/errors.js';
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

export function modelOf(opened: OpenRun): RunModel {
  const { workspace, run, corpus, roles, tree, whole } = opened;
  const { inputFormat, split = 'none' } = corpus.findings;
  if (!hasTexts({ findings: corpus.findings, roles })) {
    throw new InputError(
      `${runName(run.id)} was fitted to a ready-made matrix or a table of numbers, so it cannot tell how a new text becomes terms. Fit a run to the texts themselves.`,
    );
  }
  const model = makeModel(whole, workspace.matrices.load(run.matrix), textsOf(opened), meaningOfRun(workspace, run));
  const { text, title, id } = roles;
  const wholeFiles = inputFormat === 'text' && split === 'none';
  return { ...withTopics(model, tree.topics), reading: { roles: { text, title, id }, wholeFiles } };
}
