import type { Corpus, CorpusDetails } from '../../data/corpora.js';
import type { Documents } from '../../data/documents.js';
import type { Workspace } from '../../data/workspace.js';
import type { Progress } from '../../pipeline/progress.js';
import { fingerprint, listFiles } from '../../pipeline/read/files.js';
import { readCorpus, type ReadOptions } from '../../pipeline/read/read-corpus.js';
import { matchRoles } from '../../pipeline/read/roles.js';
import { resolveTextOptions, type GivenTextOptions } from '../../pipeline/text/options.js';
import { checkCorpusName, findCorpus, freeCorpusName, nameFromPath } from './names.js';

/** Files to read, or a corpus that the workspace already holds. */
export type CorpusRequest = ({ paths: string[]; name?: string } | { corpus: string }) & {
  read?: ReadOptions;
  text?: GivenTextOptions;
};

/** A corpus ready to be worked on, whether or not it is stored yet. */
export interface OpenCorpus extends CorpusDetails {
  documents: Documents;
  stored?: Corpus;
  /** Stores it if it is new. Call inside a write. */
  save(): Corpus;
}

export async function openCorpus(
  workspace: Workspace,
  request: CorpusRequest,
  progress: Progress,
): Promise<OpenCorpus> {
  if ('corpus' in request) {
    const corpus = findCorpus(workspace, request.corpus);
    return {
      ...reopen(workspace, corpus),
      roles: { ...corpus.roles, ...matchRoles(corpus.columns, request.read ?? {}) },
      textOptions: resolveTextOptions({ ...corpus.textOptions, ...request.text }),
    };
  }

  const { paths, name, read = {} } = request;
  if (name !== undefined) checkCorpusName(name);
  const textOptions = resolveTextOptions(request.text);
  const files = listFiles(paths);
  progress('reading', 0);
  const print = await fingerprint(files, { read, name });
  const [same] = workspace.corpora.withFingerprint(print);
  if (same) return { ...reopen(workspace, same), textOptions };

  const staged = workspace.corpora.stage();
  const reading = await readCorpus(files, read, (cells) => staged.add(cells), progress);
  staged.flush();
  const details = { ...reading, fingerprint: print, textOptions };
  const save = () =>
    // Another process may have stored the same input meanwhile.
    workspace.corpora.withFingerprint(print)[0] ??
    workspace.corpora.add(freeCorpusName(workspace, name ?? nameFromPath(paths[0])), details, staged);
  return { ...details, documents: staged, save };
}

const reopen = (workspace: Workspace, corpus: Corpus): OpenCorpus => ({
  ...corpus,
  documents: workspace.corpora.documents(corpus.id, corpus.documents),
  stored: corpus,
  save: () => corpus,
});
