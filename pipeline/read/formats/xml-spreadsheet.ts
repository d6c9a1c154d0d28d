import { decode } from '../decode.js';
import { putCell, sheetRows, type Sheet } from '../documents/markup-sheets.js';
import { declaredEncoding, localName, xmlParser } from '../documents/xml-tree.js';
import type { Reader } from '../reader.js';
import { headOf } from '../source.js';

/** Excel 2003's XML, which many web applications offer as .xls. */
export const read: Reader = async function* (source, context) {
  const sheets: Sheet[] = [];
  const open: string[] = [];
  let row: string[] = [];
  let cell = { column: 0, span: 0, isDate: false };
  const parser = xmlParser(source.name, {
    open(tag, attributes) {
      const name = localName(tag);
      const given = (key: string) => attributes[`ss:${key}`] ?? attributes[key];
      const count = (key: string) => Math.max(0, parseInt(given(key)) || 0);
      open.push(name);
      if (name === 'Worksheet') sheets.push({ name: given('Name') ?? String(sheets.length + 1), rows: [] });
      else if (name === 'Row') {
        const rows = sheets.at(-1)?.rows ?? [];
        // Rows that were left out matter only above the header, for --header.
        while (rows.length < Math.min(count('Index') - 1, 1000)) rows.push([]);
        rows.push((row = []));
        cell = { column: 0, span: 0, isDate: false };
      } else if (name === 'Cell') {
        const column = count('Index') ? count('Index') - 1 : cell.column + cell.span;
        cell = { column, span: 1 + count('MergeAcross'), isDate: false };
      } else if (name === 'Data') cell.isDate = given('Type') === 'DateTime';
    },
    text(text) {
      if (!open.includes('Data') || open.includes('Comment')) return;
      const joined = (row[cell.column] ?? '') + text;
      putCell(row, cell.column, cell.isDate ? joined.replace(/(?:T00:00:00)?\.000$/, '') : joined, source.name);
    },
    close: () => open.pop(),
  });
  for await (const piece of decode(source, context, declaredEncoding(await headOf(source, 200)))) parser.write(piece);
  if (!parser.end()) context.warn(`${source.name} is cut short, so its end may be missing. Export it again.`);
  yield* sheetRows(sheets, source.name, context);
};
