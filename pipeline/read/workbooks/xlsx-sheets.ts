import { posix } from 'node:path';
import { InputError } from '../../core/errors.js';
import { Malformed } from '../malformed.js';
import type { ZipEntry } from '../zip.js';
import { kindOfFormat, type NumberKind } from './cell-text.js';
import type { Sheet } from './sheet.js';
import { StringTable } from './string-table.js';
import { SharedStringsHandler, SheetHandler, type Shared } from './xlsx-cells.js';
import { attribute, isTrue, readXml, scanXml } from './xml-scanner.js';

interface Relation {
  id: string | undefined;
  /** The last word of its type, which Strict and Transitional workbooks share. */
  type: string;
  part: ZipEntry | undefined;
}

const [idOf, typeOf, targetOf] = ['Id', 'Type', 'Target'].map(attribute);
const [nameOf, stateOf, relationOf, from1904Of] = ['name', 'state', 'id', 'date1904'].map(attribute);
const [formatOf, codeOf] = ['numFmtId', 'formatCode'].map(attribute);

/** The sheets of an .xlsx workbook that hold cells: a chart on a sheet of its own is left out. */
export async function xlsxSheets(entries: ZipEntry[], file: string): Promise<Sheet[]> {
  const parts = new Map(entries.map((entry) => [entry.path.replace(/^\//, '').toLowerCase(), entry]));
  const ofType = (relations: Relation[], wanted: string) => relations.find(({ type }) => type === wanted)?.part;
  const workbook = ofType(await relationsOf('', parts, file), 'officeDocument') ?? parts.get('xl/workbook.xml');
  if (workbook?.path.endsWith('.bin'))
    throw new InputError(`${file} is a binary (.xlsb) workbook. Save it as xlsx or CSV.`);
  if (!workbook) throw new Malformed();
  const relations = await relationsOf(workbook.path, parts, file);

  const shared: Shared = { strings: new StringTable(), kinds: [], from1904: false };
  const sheets: Sheet[] = [];
  let isWorkbook = false;
  const open = (name: string, attributes: string) => {
    isWorkbook ||= name === 'workbook';
    if (name === 'workbookPr') shared.from1904 ||= isTrue(from1904Of(attributes));
    // A module of macros is listed with no part.
    if (name !== 'sheet' || relationOf(attributes) === '') return;
    const relation = relations.find(({ id }) => id === relationOf(attributes));
    if (relation && relation.type !== 'worksheet') return;
    sheets.push({
      name: nameOf(attributes) ?? '',
      hidden: /hidden/i.test(stateOf(attributes) ?? ''),
      open: () => contentOf(relation?.part, shared, file),
    });
  };
  await readXml(workbook.open(), { open }, file);
  if (!isWorkbook) throw new Malformed();

  const strings = ofType(relations, 'sharedStrings') ?? parts.get('xl/sharedstrings.xml');
  if (strings) await readXml(strings.open(), new SharedStringsHandler(file, shared.strings), file);
  const styles = ofType(relations, 'styles') ?? parts.get('xl/styles.xml');
  if (styles) shared.kinds = await kindsOf(styles, file);
  return sheets;
}

function contentOf(part: ZipEntry | undefined, shared: Shared, file: string) {
  if (!part) throw new Malformed();
  const handler = new SheetHandler(file, shared);
  return { batches: scanXml(part.open(), handler, file, () => handler.rows.splice(0)), notes: handler.notes };
}

async function relationsOf(path: string, parts: Map<string, ZipEntry>, file: string): Promise<Relation[]> {
  const partAt = (target: string) =>
    parts.get(posix.resolve('/', posix.dirname(path), target.replaceAll('\\', '/')).slice(1).toLowerCase());
  const relations: Relation[] = [];
  const open = (name: string, attributes: string) => {
    if (name !== 'Relationship') return;
    const type = posix.basename(typeOf(attributes) ?? '');
    relations.push({ id: idOf(attributes), type, part: partAt(targetOf(attributes) ?? '') });
  };
  const list = partAt(`_rels/${posix.basename(path)}.rels`);
  if (list) await readXml(list.open(), { open }, file);
  return relations;
}

async function kindsOf(styles: ZipEntry, file: string): Promise<NumberKind[]> {
  const codes = new Map<number, string | undefined>();
  const formats: number[] = [];
  // Both elements turn up in other lists too, which no cell refers to.
  let list = '';
  const open = (name: string, attributes: string) => {
    if (name === 'numFmts' || name === 'cellXfs') list = name;
    else if (name === 'numFmt' && list === 'numFmts') codes.set(Number(formatOf(attributes)), codeOf(attributes));
    else if (name === 'xf' && list === 'cellXfs') formats.push(Number(formatOf(attributes)));
  };
  const close = (name: string) => {
    if (name === list) list = '';
  };
  await readXml(styles.open(), { open, close }, file);
  return formats.map((id) => kindOfFormat(id, codes.get(id)));
}
