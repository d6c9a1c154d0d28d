import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';

/** A small invented file that another program wrote: openpyxl, LibreOffice, xlwt, ReadStat or pyarrow. */
export function sampleFile(name) {
  const bytes = readFileSync(new URL(`../samples/tables/${name}`, import.meta.url));
  return name.endsWith('.gz') ? gunzipSync(bytes) : bytes;
}
