import { InputError } from '../../core/errors.js';
import { Malformed, orRefusal } from '../malformed.js';
import type { Reader } from '../reader.js';
import { headOf, seekableOf } from '../source.js';
import { workbookRows } from '../workbooks/workbook-rows.js';
import { xlsxSheets } from '../workbooks/xlsx-sheets.js';
import { listBoundedZip } from '../zip.js';

export const read: Reader = (source, context) =>
  orRefusal(
    rowsOf(source, context),
    () =>
      new InputError(`${source.name} is not a readable .xlsx workbook. Open it, and save it again as .xlsx or CSV.`),
  );

const rowsOf: Reader = async function* (source, context) {
  if ((await headOf(source, 2)).toString('latin1') !== 'PK') throw new Malformed();
  const entries = await listBoundedZip(await seekableOf(source), source.name);
  yield* workbookRows(source.name, await xlsxSheets(entries, source.name), context);
};
