import { fstatSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InputError } from '../../../pipeline/errors.js';
import { BYTE_ORDER_MARK } from '../../../pipeline/write/csv.js';
import { exportCsv, exportMatrix } from '../../actions/export.js';
import { findRun } from '../../actions/names.js';
import { openRun } from '../../actions/open-run.js';
import type { CommonFlags } from '../flags.js';
import { withWorkspace } from '../with-workspace.js';
import { writeToFile, writeToStandardOutput } from '../write-out.js';

interface ExportFlags extends CommonFlags {
  format: 'csv' | 'mtx';
  cut?: number;
  out?: string;
}

export default function exportRun([name]: string[], flags: ExportFlags): Promise<void> {
  const { format, cut, out } = flags;
  if (format === 'mtx' && out === undefined) throw new InputError('mtx is three files. Name a folder with --out.');

  return withWorkspace(flags, async ({ workspace, terminal }) => {
    const opened = openRun(workspace, findRun(workspace, name), cut);
    if (out === undefined) {
      // A file may be opened in Excel, which needs the mark; a program at the end of a pipe would trip on it.
      return writeToStandardOutput(fstatSync(1).isFile() ? marked(exportCsv(opened)) : exportCsv(opened));
    }
    if (resolve(out) === workspace.file) throw new InputError(`${out} is the workspace itself. Name another file.`);
    const files =
      format === 'csv'
        ? [[out, marked(exportCsv(opened))] as const]
        : Object.entries(exportMatrix(workspace, opened)).map(([file, pieces]) => [join(out, file), pieces] as const);
    for (const [path, pieces] of files) await writeToFile(path, pieces);
    const paths = files.map(([path]) => path);
    if (flags.json) terminal.result({ files: paths }, String);
    else terminal.inform(`Wrote ${paths.join(', ')}.`);
  });
}

function* marked(lines: Iterable<string>): Generator<string> {
  yield BYTE_ORDER_MARK;
  yield* lines;
}
