import type { Reader } from './reader.js';

interface Format {
  endings: string[];
  load: () => Promise<{ read: Reader }>;
}

/** Every format by its name. A reader, and its library, is loaded only when its format turns up. */
export const FORMATS = {
  csv: { endings: ['csv', 'tsv', 'tab', 'psv'], load: () => import('./formats/csv.js') },
  xlsx: { endings: ['xlsx', 'xlsm'], load: () => import('./formats/xlsx.js') },
  json: { endings: ['json'], load: () => import('./formats/json.js') },
  jsonl: { endings: ['jsonl', 'ndjson'], load: () => import('./formats/json-lines.js') },
  parquet: { endings: ['parquet'], load: () => import('./formats/parquet.js') },
  text: { endings: [], load: () => import('./formats/text.js') },
  mallet: { endings: [], load: () => import('./formats/mallet.js') },
  markdown: { endings: ['md', 'markdown'], load: () => import('./formats/markdown.js') },
  html: { endings: ['html', 'htm', 'xhtml'], load: () => import('./formats/html.js') },
  pdf: { endings: ['pdf'], load: () => import('./formats/pdf.js') },
  docx: { endings: ['docx'], load: () => import('./formats/docx.js') },
  eml: { endings: ['eml'], load: () => import('./formats/eml.js') },
  mbox: { endings: ['mbox', 'mbx'], load: () => import('./formats/mbox.js') },
  ris: { endings: ['ris'], load: () => import('./formats/ris.js') },
  bibtex: { endings: ['bib', 'bibtex'], load: () => import('./formats/bibtex.js') },
  medline: { endings: ['nbib', 'medline'], load: () => import('./formats/medline.js') },
  'web-of-science': { endings: ['ciw', 'isi'], load: () => import('./formats/web-of-science.js') },
  mtx: { endings: ['mtx'], load: () => import('./formats/matrix-market.js') },
} satisfies Record<string, Format>;

export type FormatName = keyof typeof FORMATS;
export const FORMAT_NAMES = Object.keys(FORMATS) as FormatName[];
