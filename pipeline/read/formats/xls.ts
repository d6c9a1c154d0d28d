import { InputError } from '../../core/errors.js';
import { lockedFile } from '../limits.js';
import { orRefusal } from '../malformed.js';
import type { Reader } from '../reader.js';
import { wholeOf } from '../source.js';
import { isCompoundFile, streamsOf } from '../workbooks/compound-file.js';
import { workbookRows } from '../workbooks/workbook-rows.js';
import { xlsSheets } from '../workbooks/xls-sheets.js';

/** Other files in the same container, by a stream that each has, and what to do about them. */
const UNREAD = [
  ['worddocument', 'an old Word file (.doc). Save it as docx or PDF'],
  ['powerpoint document', 'an old PowerPoint file (.ppt). Save it as pptx or PDF'],
  ['__properties_version1.0', 'an Outlook message (.msg). Save it as eml or as text'],
];

export const read: Reader = (source, context) =>
  orRefusal(
    rowsOf(source, context),
    () => new InputError(`${source.name} is not a readable .xls workbook. Open it, and save it again as .xlsx or CSV.`),
  );

const rowsOf: Reader = async function* (source, context) {
  const stream = workbookIn(await wholeOf(source), source.name);
  yield* workbookRows(source.name, xlsSheets(stream, source.name, context.options.encoding), context);
};

function workbookIn(bytes: Buffer, name: string): Buffer {
  // Some programs write the records with no container.
  if (!isCompoundFile(bytes)) return bytes;
  const streams = streamsOf(bytes);
  const workbook = streams.get('workbook') ?? streams.get('book');
  if (streams.has('encryptedpackage')) throw lockedFile(name);
  if (workbook) return workbook();
  const unread = UNREAD.find(([stream]) => streams.has(stream))?.[1];
  throw new InputError(`${name} is ${unread ?? 'an old Office file, but no workbook. Save it as xlsx, docx or PDF'}.`);
}
