import { stripVTControlCharacters } from 'node:util';

/** How each tagged export starts a field, whatever has become of its white space and hyphen. Group 1 is the tag. */
export const RIS_TAG = /^([A-Z][A-Z0-9]|DOI|PMID)\s+[-–—](?:\s+|$)/;
export const MEDLINE_TAG = /^([A-Z]{4,5}(?=\s*[-–—])|[A-Z]{2,3}(?=\s))\s*[-–—](?:\s+|$)/;
export const WEB_OF_SCIENCE_TAG = /^([A-Z][A-Z0-9])(?:\s+|$)/;

/** A line without the padding and quotes that a spreadsheet adds, colour codes, or a joined file's byte-order mark. */
export function bareLine(line: string): string {
  const trimmed = stripVTControlCharacters(line)
    .replace(/^\uFEFF|\0/g, '')
    .trimEnd();
  const cell = trimmed.trimStart();
  if (cell.length < 2 || !cell.startsWith('"') || !cell.endsWith('"')) return trimmed;
  const inner = cell.slice(1, -1);
  return inner.replaceAll('""', '').includes('"') ? trimmed : inner.replaceAll('""', '"').trimEnd();
}
