import { spawn } from 'node:child_process';
import { parse } from 'node:path';
import { fileURLToPath } from 'node:url';
import { builtFile } from '../../pipeline/core/built-file.js';
import { charactersIn } from '../actions/browse/text-size.js';
import { findRun } from '../actions/names.js';
import type { CommandContext } from './with-workspace.js';

/** Some 200,000 abstracts. A server makes less than this ready in a few seconds. */
const LEAST_CHARACTERS = 2e8;

/** For a large run, leaves a process that stores its search index and columns once this command has ended. */
export function leavePreparer({ workspace, inform }: CommandContext, name: string, least = LEAST_CHARACTERS): void {
  const { id, corpus, matrix, columns, roles } = findRun(workspace, name);
  const documents = workspace.corpora.documents(corpus, workspace.matrices.get(matrix)!.documents);
  if (charactersIn({ columns, roles, documents }) < least) return;
  inform(`${name} is being made ready for searching, in the background. You need not wait for it.`);
  // By then the workspace is closed, and so all of the run is in its one file.
  process.once('exit', () => {
    const script = fileURLToPath(builtFile('server/jobs/preparer.js'));
    const options = { cwd: parse(script).root, detached: true, stdio: 'ignore', windowsHide: true } as const;
    spawn(process.execPath, [script, workspace.file, String(id)], options)
      .on('error', () => {})
      .unref();
  });
}
