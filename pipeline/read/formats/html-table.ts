import { Parser } from 'htmlparser2';
import { decode } from '../decode.js';
import { DEEPEST, nestedTooDeep } from '../documents/html-text.js';
import { putCell, sheetRows, type Sheet } from '../documents/markup-sheets.js';
import { oneLine } from '../documents/one-document.js';
import type { Reader } from '../reader.js';
import { headOf } from '../source.js';
import { declaredCharset } from './html.js';

interface Table extends Sheet {
  /** For each column, the first row that no cell from above reaches into. */
  freeFrom: number[];
  cell?: { column: number; text: string };
}

/** A web page's table, which many web applications offer as .xls. */
export const read: Reader = async function* (source, context) {
  const tables: Table[] = [];
  const open: Table[] = [];
  let inCode = false;
  let depth = 0;
  const parser = new Parser({
    onopentag(tag, { colspan, rowspan }) {
      if (++depth > DEEPEST) throw nestedTooDeep(source.name);
      const table = open.at(-1);
      inCode = tag === 'script' || tag === 'style';
      if (tag === 'table') {
        tables.push({ name: `Table ${tables.length + 1}`, rows: [], freeFrom: [] });
        open.push(tables.at(-1)!);
      } else if (tag === 'tr') table?.rows.push([]);
      else if (table && (tag === 'td' || tag === 'th')) {
        if (table.rows.length === 0) table.rows.push([]);
        const row = table.rows.at(-1)!;
        let column = row.length;
        while (table.freeFrom[column] > table.rows.length) column++;
        const end = column + Math.max(1, parseInt(colspan) || 1);
        putCell(row, end - 1, '', source.name);
        for (let at = column; at < end; at++) table.freeFrom[at] = table.rows.length + (parseInt(rowspan) || 1);
        table.cell = { column, text: '' };
      } else if (table?.cell && /^(?:br|p|div|li)$/.test(tag)) table.cell.text += '\n';
    },
    ontext(text) {
      const cell = open.at(-1)?.cell;
      if (cell && !inCode) cell.text += text.replace(/\s+/g, ' ');
    },
    onclosetag(tag) {
      const table = open.at(-1);
      depth--;
      inCode = false;
      if (tag === 'table') open.pop();
      else if (table?.cell && (tag === 'td' || tag === 'th')) {
        const text = table.cell.text.split('\n').map(oneLine).join('\n').trim();
        putCell(table.rows.at(-1)!, table.cell.column, text, source.name);
        table.cell = undefined;
      }
    },
  });
  const declared = declaredCharset((await headOf(source, 8192)).toString('latin1'));
  for await (const piece of decode(source, context, declared)) parser.write(piece);
  parser.end();
  yield* sheetRows(tables, source.name, context);
};
