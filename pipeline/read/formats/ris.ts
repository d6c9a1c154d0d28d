import { RIS_TAG } from '../literature/tagged-lines.js';
import { taggedReader, tagSet } from '../literature/tagged-records.js';
import type { Reader } from '../reader.js';

export const read: Reader = taggedReader({
  name: 'RIS',
  tag: RIS_TAG,
  opens: /^TY [-–—](?: |$)/,
  example: 'TY  - JOUR',
  closes: /^ER(?: ?[-–—])?$/,
  lists: tagSet('KW AU A1 UR'),
  common: {
    id: ['ID', 'AN'],
    title: ['TI', 'T1', 'CT', 'BT'],
    abstract: ['AB', 'N2'],
    authors: ['AU', 'A1'],
    year: ['PY', 'Y1', 'DA'],
    journal: ['JF', 'T2', 'JO', 'JA', 'J2'],
    keywords: ['KW'],
    doi: ['DO', 'DOI'],
  },
});
