/** How each tagged export starts a field, whatever has become of its white space. Group 1 is the tag. */
export const RIS_TAG = /^([A-Z][A-Z0-9]|DOI|PMID)\s+-(?:\s+|$)/;
export const MEDLINE_TAG = /^([A-Z]{4,5}(?=\s*-)|[A-Z]{2,3}(?=\s))\s*-(?:\s+|$)/;
export const WEB_OF_SCIENCE_TAG = /^([A-Z][A-Z0-9])(?:\s+|$)/;

/** A line without the padding and quotes that a spreadsheet adds, or the byte-order mark of a joined file. */
export function bareLine(line: string): string {
  const trimmed = line.replace(/^\uFEFF/, '').trimEnd();
  if (trimmed.length < 2 || !trimmed.startsWith('"') || !trimmed.endsWith('"')) return trimmed;
  const inner = trimmed.slice(1, -1);
  return inner.replaceAll('""', '').includes('"') ? trimmed : inner.replaceAll('""', '"').trimEnd();
}
