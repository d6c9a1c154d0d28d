import type { FormatName } from './format-names.js';
import type { Reader } from './reader.js';

/** A reader, and its library, is loaded only when its format turns up. */
export const READERS: Record<FormatName, () => Promise<{ read: Reader }>> = {
  csv: () => import('./formats/csv.js'),
  xlsx: () => import('./formats/xlsx.js'),
  xls: () => import('./formats/xls.js'),
  ods: () => import('./formats/ods.js'),
  spss: () => import('./formats/spss.js'),
  json: () => import('./formats/json.js'),
  jsonl: () => import('./formats/json-lines.js'),
  parquet: () => import('./formats/parquet.js'),
  text: () => import('./formats/text.js'),
  mallet: () => import('./formats/mallet.js'),
  markdown: () => import('./formats/markdown.js'),
  html: () => import('./formats/html.js'),
  pdf: () => import('./formats/pdf.js'),
  docx: () => import('./formats/docx.js'),
  eml: () => import('./formats/eml.js'),
  mbox: () => import('./formats/mbox.js'),
  ris: () => import('./formats/ris.js'),
  bibtex: () => import('./formats/bibtex.js'),
  medline: () => import('./formats/medline.js'),
  'web-of-science': () => import('./formats/web-of-science.js'),
  mtx: () => import('./formats/matrix-market.js'),
};
