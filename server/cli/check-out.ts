import { extname } from 'node:path';
import type { Corpus } from '../../data/corpora.js';
import { firstBytes } from '../../data/first-bytes.js';
import { InputError } from '../../pipeline/core/errors.js';
import { nameFromPath } from '../actions/names.js';
import { sourceMarks } from '../actions/source-marks.js';

/** The programs that open these would take text under such a name for a damaged file. */
const NOT_TEXT = /^\.(xls[xmb]?|ods|numbers|docx?|odt|pptx?|pdf|jpe?g|png|gif|webp|svg|parquet|zip|gz)$/i;
/** An export's CSV starts with these columns, and its workbook's zip with a sheet, as no spreadsheet program's does. */
const START_OF_EXPORT = /^\ufeff?(id,)?topic_id,|^PK[^]{20,28}xl\/worksheets\//;

/** For a path that is about to get plain text because its ending names no format. */
export function checkTakesText(out: string, endings: string): void {
  if (!NOT_TEXT.test(extname(out))) return;
  throw new InputError(`A ${extname(out)} file cannot be written here. End --out with ${endings}.`);
}

/** Written back over its source, an export would lose the other sheets, the formulas and the formatting. */
export function checkIsNotSource(out: string, corpus: Corpus): void {
  const { name, findings } = corpus;
  const wasRead = sourceMarks([out]).some((mark) => corpus.sourceMarks?.includes(mark));
  // The original of an upload, or one that has been moved, can be told only by its name.
  const isAlike =
    [name, name.replace(/-\d+$/, '')].includes(nameFromPath(out)) &&
    /\.(csv|xlsx)$/i.exec(out)?.[1].toLowerCase() === (findings.inputFormat ?? '');
  const start = (wasRead || isAlike) && firstBytes(out, 64)?.toString();
  if (!start || START_OF_EXPORT.test(start)) return;
  throw new InputError(`${out} looks like the file that "${name}" was read from. Name another, or remove it first.`);
}
