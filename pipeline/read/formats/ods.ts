import { text } from 'node:stream/consumers';
import { InputError } from '../../core/errors.js';
import { expansionLimit, lockedFile } from '../limits.js';
import { Malformed, orRefusal } from '../malformed.js';
import type { Reader } from '../reader.js';
import { headOf, seekableOf } from '../source.js';
import { odsSheets } from '../workbooks/ods-sheets.js';
import { workbookRows } from '../workbooks/workbook-rows.js';
import { listBoundedZip } from '../zip.js';

export const read: Reader = (source, context) =>
  orRefusal(
    rowsOf(source, context),
    () =>
      new InputError(`${source.name} is not a readable .ods spreadsheet. Open it, and save it again as .ods or CSV.`),
  );

const rowsOf: Reader = async function* (source, context) {
  if ((await headOf(source, 2)).toString('latin1') !== 'PK') throw new Malformed();
  const bytes = await seekableOf(source);
  const entries = await listBoundedZip(bytes, source.name);
  const [content, manifest] = ['content.xml', 'META-INF/manifest.xml'].map((wanted) =>
    entries.find(({ path }) => path === wanted),
  );
  if (manifest && (await text(manifest.open())).includes('encryption-data')) {
    throw lockedFile(source.name);
  }
  if (!content) throw new Malformed();
  yield* workbookRows(source.name, await odsSheets(content.open(), source.name, expansionLimit(bytes.size)), context);
};
