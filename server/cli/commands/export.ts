import { fstatSync } from 'node:fs';
import { extname, join, resolve } from 'node:path';
import { InputError } from '../../../pipeline/core/errors.js';
import { startingWith, type NamedContent } from '../../../pipeline/write/content.js';
import { BYTE_ORDER_MARK } from '../../../pipeline/write/csv.js';
import { exportRun, type ExportRequest } from '../../actions/export/export-run.js';
import { CSV_TYPE, EXPORT_FORMATS, FORMATS, type FormatName } from '../../actions/export/formats.js';
import { findRun } from '../../actions/names.js';
import { checkIsNotSource, checkTakesText } from '../check-out.js';
import type { CommonFlags } from '../flags.js';
import { withWorkspace } from '../with-workspace.js';
import { writeToFiles, writeToStandardOutput } from '../write-out.js';

interface ExportFlags extends CommonFlags, Omit<ExportRequest, 'format' | 'q'> {
  format?: FormatName;
  search?: string;
  out?: string;
}

export default function exportCommand([name]: string[], flags: ExportFlags): Promise<void> {
  const { out } = flags;
  const asked = flags.format ?? EXPORT_FORMATS.find((format) => FORMATS[format].knownBy?.test(out ?? ''));
  const format = asked ?? (flags.json && out === undefined ? 'json' : 'csv');
  if (out === undefined) checkFitsStandardOutput(format);
  else if (!asked) checkTakesText(out, '.xlsx, .csv, .html, .png, .svg, .md or .json, or give --format');

  return withWorkspace(flags, async ({ workspace, terminal }) => {
    if (out && resolve(out) === workspace.file)
      throw new InputError(`${out} is the workspace itself. Name another file.`);
    const run = findRun(workspace, name);
    if (out) checkIsNotSource(out, workspace, run.corpus);
    const exported = await exportRun(workspace, run, { ...flags, format, q: flags.search });
    if (exported.documents === 0) terminal.warn(['No document matches, so the export holds none.']);
    if (!asked && out && extname(out)) terminal.warn([`No format ends in ${extname(out)}, so ${out} is CSV.`]);

    // A file may be opened in Excel, which needs the mark; a program at the end of a pipe would trip on it.
    const marked = FORMATS[format].type === CSV_TYPE && (out !== undefined || fstatSync(1).isFile());
    const content = marked ? startingWith(BYTE_ORDER_MARK, exported.content) : exported.content;
    if (out === undefined) return writeToStandardOutput(content);

    const inFolder = /\.zip$/i.test(out) ? undefined : exported.files;
    const files: NamedContent[] = inFolder?.map(([file, content]) => [join(out, file), content]) ?? [[out, content]];
    const paths = files.map(([path]) => path);
    if (inFolder) for (const path of paths) checkIsNotSource(path, workspace, run.corpus);
    await writeToFiles(files);
    if (flags.json) terminal.result({ files: paths }, String);
    else terminal.inform(`Wrote ${paths.join(', ')}.`);
  });
}

function checkFitsStandardOutput(format: FormatName): void {
  if ('writeFiles' in FORMATS[format]) throw new InputError(`${format} is several files. Name a folder with --out.`);
  if (FORMATS[format].binary && process.stdout.isTTY) {
    throw new InputError(`${format} is not text, so a terminal cannot show it. Name a file with --out.`);
  }
}
