import { onTestFinished } from 'vitest';
import { Workspace } from '../../data/workspace.js';
import { fit } from '../../server/actions/fit.js';
import { asJsonLines } from './corpora.js';
import { scratch } from './scratch.js';

/** A scratch workspace, and a way to fit documents in it, all in this process. */
export function scratchWorkspace() {
  let removeScratch;
  const place = scratch((remove) => (removeScratch = remove));
  const opened = [];
  const open = () => opened[opened.push(new Workspace(place.path('workspace.db'))) - 1];
  onTestFinished(() => {
    for (const workspace of opened) workspace.close();
    removeScratch();
  });
  const context = { workspace: open(), threads: 1, progress() {}, inform() {} };
  const fitDocuments = (documents, config) =>
    fit({ paths: [place.write('corpus.jsonl', asJsonLines(documents))], config }, context);
  return { ...place, workspace: context.workspace, context, open, fitDocuments };
}
