import { MEDLINE_TAG } from '../literature/tagged-lines.js';
import { taggedReader, tagSet } from '../literature/tagged-records.js';
import type { Reader } from '../reader.js';

const TAGS = tagSet(`
  AB AD AID AU AUID BTI CDAT CI CIN CN COI COIS CON CP CRDT CRF CRI CTDT CTI DA DCOM DDIN DEP DP DRDT DRIN ECF ECI ED
  EDAT EFR EIN EN FAU FED FIR FPS GN GR GS IP IR IRAD IS ISBN JID JT LA LID LR MH MHDA MID NM OAB OABL OCI OID ORI OT
  OTO OWN PB PG PHST PL PMC PMCR PMID PS PST PT PUBM RF RIN RN ROF RPF RPI RRF RRI SB SFM SI SO SPIN STAT TA TI TT UIN
  UOF VI VTI`);
const DOI_MARK = ' [doi]';

export const read: Reader = taggedReader({
  name: 'MEDLINE',
  tag: MEDLINE_TAG,
  opens: /^PMID ?[-–—] \d+$/,
  example: 'PMID- 12345678',
  indented: { tags: TAGS, repeats: true },
  common: {
    id: ['PMID'],
    title: ['TI', 'BTI'],
    abstract: ['AB', 'OAB'],
    authors: ['FAU', 'AU'],
    year: ['DP'],
    journal: ['JT', 'TA'],
    keywords: ['OT'],
    doi: ['doi'],
  },
  derive(fields) {
    const marked = ['AID', 'LID'].flatMap((tag) => fields.get(tag) ?? []).find((id) => id.endsWith(DOI_MARK));
    if (marked) fields.set('doi', [marked.slice(0, -DOI_MARK.length)]);
  },
});
