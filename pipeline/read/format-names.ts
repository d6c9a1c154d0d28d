/** Every format by its name, with the endings that its files usually have. */
export const ENDINGS = {
  csv: ['csv', 'tsv', 'tab', 'psv'],
  xlsx: ['xlsx', 'xlsm'],
  xls: ['xls'],
  ods: ['ods'],
  spss: ['sav', 'zsav'],
  json: ['json'],
  jsonl: ['jsonl', 'ndjson'],
  parquet: ['parquet'],
  text: [],
  mallet: [],
  markdown: ['md', 'markdown'],
  html: ['html', 'htm', 'xhtml'],
  pdf: ['pdf'],
  docx: ['docx'],
  eml: ['eml'],
  mbox: ['mbox', 'mbx'],
  ris: ['ris'],
  bibtex: ['bib', 'bibtex'],
  medline: ['nbib', 'medline'],
  'web-of-science': ['ciw', 'isi'],
  mtx: ['mtx'],
} satisfies Record<string, string[]>;

export type FormatName = keyof typeof ENDINGS;
export const FORMAT_NAMES = Object.keys(ENDINGS) as FormatName[];
