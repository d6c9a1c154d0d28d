import { onTestFinished } from 'vitest';
import { Workspace } from '../../data/workspace.js';
import { PROGRAM_MEMORY } from '../../pipeline/core/memory-budget.js';
import { fit } from '../../server/actions/fit.js';
import { asJsonLines } from './corpora.js';
import { scratch } from './scratch.js';

/** A budget with no room: any corpus is streamed, in shards of 5,000 entries and on a sample of up to 300 documents. */
export const NO_ROOM = PROGRAM_MEMORY;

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
  const fitDocuments = (documents, config, { memory } = {}) =>
    fit({ paths: [place.write('corpus.jsonl', asJsonLines(documents))], config }, { ...context, memory });
  return { ...place, workspace: context.workspace, context, open, fitDocuments };
}
