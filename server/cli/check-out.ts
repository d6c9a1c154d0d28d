import { readdirSync, realpathSync, statSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';
import type { Corpus } from '../../data/corpora.js';
import { firstBytes } from '../../data/first-bytes.js';
import type { Workspace } from '../../data/workspace.js';
import { InputError } from '../../pipeline/core/errors.js';
import { nameFromPath } from '../actions/names.js';
import { fileMarks, placeMarks } from '../actions/source-marks.js';

/** The programs that open these would take text under such a name for a damaged file. */
const NOT_TEXT = /^\.(xls[xmb]?|ods|numbers|docx?|odt|pptx?|pdf|jpe?g|png|gif|webp|svg|parquet|zip|gz)$/i;
/** An export's CSV starts with these columns, and its workbook's zip with a sheet, as no spreadsheet program's does. */
const START_OF_EXPORT = /^\ufeff?(id,)?topic_id,|^PK[^]{20,28}xl\/worksheets\//;
/** Before schema 6, no more paths than this were marked. */
const MOST_OLD_MARKS = 100;

/** For a path that is about to get plain text because its ending names no format. */
export function checkTakesText(out: string, endings: string): void {
  if (!NOT_TEXT.test(extname(out))) return;
  throw new InputError(`A ${extname(out)} file cannot be written here. End --out with ${endings}.`);
}

/** Refuses a file that a corpus was read from. `own` is the corpus whose results are about to be written. */
export function checkIsNotSource(out: string, workspace: Workspace, own?: number): void {
  const start = firstBytes(out, 64)?.toString();
  if (start === undefined) return;
  const isExport = START_OF_EXPORT.test(start);
  const marks = fileMarks(out);
  const wasRead = ({ id, sourceMarks }: Corpus) =>
    workspace.sources.among(id, marks).length > 0 || marks.some((mark) => sourceMarks?.includes(mark));
  const source = workspace.corpora.list().find((corpus) => {
    // An export that was analysed in its turn may still be brought up to date.
    if (corpus.id !== own) return !isExport && wasRead(corpus);
    return wasRead(corpus) || (!isExport && start !== '' && (isAlike(out, corpus) || isNearOldMark(out, corpus)));
  });
  if (!source) return;
  throw new InputError(`${out} looks like the file that "${source.name}" was read from. Name another with --out.`);
}

/** The original of an upload can be told only by its name. */
const isAlike = (out: string, { name, findings }: Corpus) =>
  [name, name.replace(/-\d+$/, '')].includes(nameFromPath(out)) &&
  /\.(csv|xlsx)$/i.exec(out)?.[1].toLowerCase() === (findings.inputFormat ?? '');

/** An older corpus marked a folder but not its files, and neither a matrix's companions nor the end of a long list. */
function isNearOldMark(out: string, { sourceMarks, findings, fingerprints, created }: Corpus): boolean {
  if (!sourceMarks) return false;
  const isNewer = fingerprints.length === 1 && statSync(out).birthtimeMs > Date.parse(created);
  if (isNewer) return false;
  const isMarked = (path: string) => placeMarks(path).some((mark) => sourceMarks.includes(mark));
  const folder = dirname(realpathSync(out));
  for (let at = folder; at !== dirname(at); at = dirname(at)) if (isMarked(at)) return true;
  if (sourceMarks.length < MOST_OLD_MARKS && findings.inputFormat !== 'mtx') return false;
  return readdirSync(folder).some((name) => isMarked(join(folder, name)));
}
