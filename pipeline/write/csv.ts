/** Tells Excel that a CSV file is UTF-8. */
export const BYTE_ORDER_MARK = '\ufeff';

const OPENS_A_FORMULA = /^(\s*[=+\-@＝＋－＠]|[\t\r])/;
const SIGNED_NUMBER = /^\s*[+-](\d[\d.,]*|\.\d+)(e[+-]?\d+)?%?\s*$/i;

/** One record with its line end. Text that a spreadsheet would run as a formula gets an apostrophe before it. */
export const csvLine = (cells: string[]): string => `${cells.map(csvCell).join(',')}\r\n`;

function csvCell(cell: string): string {
  const text = OPENS_A_FORMULA.test(cell) && !SIGNED_NUMBER.test(cell) ? `'${cell}` : cell;
  // Semicolons and tabs too: a spreadsheet set to split at them would otherwise start a new cell there.
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
