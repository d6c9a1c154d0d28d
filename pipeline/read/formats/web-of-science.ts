import { WEB_OF_SCIENCE_TAG } from '../literature/tagged-lines.js';
import { taggedReader, tagSet } from '../literature/tagged-records.js';
import type { Reader } from '../reader.js';

const TAGS = tagSet(`
  AB AF AR AU BA BE BF BN BP BS C1 C3 CA CL CR CT CY D2 DA DE DI DT EA EI EM EP FU FX GA GP HC HO HP ID IS J9 JI LA MA
  NR OA OI PA PD PG PI PM PN PT PU PY RI RP SC SE SI SN SO SP SU TC TI U1 U2 UT VL WC WE Z9`);

/** The tagged export, which Web of Science calls "plain text file". */
export const read: Reader = taggedReader({
  name: 'Web of Science',
  tag: WEB_OF_SCIENCE_TAG,
  opens: /^PT [A-Z]$/,
  example: 'PT J',
  // An export has no line end after EF, so joined ones have "EFFN Clarivate…".
  closes: /^(?:ER$|EF$|(?:EF ?)?FN (?:Clarivate|Thomson|ISI)|VR \d\.\d$)/,
  lists: tagSet('AU AF BA BE BF CA GP C1 CR'),
  indented: { tags: TAGS, repeats: false },
  common: {
    id: ['UT'],
    title: ['TI'],
    abstract: ['AB'],
    authors: ['AU', 'AF'],
    year: ['PY', 'EA'],
    journal: ['SO'],
    keywords: ['DE'],
    doi: ['DI'],
  },
});
