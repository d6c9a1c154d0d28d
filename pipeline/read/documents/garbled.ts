const SAMPLE = 50_000;
const ENOUGH = 300;
/** These ten make over half the letters of a language in Latin script, and under two fifths of shuffled ones. */
const COMMON_LETTERS = /[aeilnorstu]/g;
const LEAST_COMMON_SHARE = 0.45;

/** Whether a PDF's text is its fonts' own codes, as happens when they come with no table of their letters. */
export function isGarbled(text: string): boolean {
  const marks = text
    .slice(0, SAMPLE)
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\s\p{M}]/gu, '');
  const count = (pattern: RegExp) => marks.match(pattern)?.length ?? 0;
  if (count(/[\p{Co}\p{Cc}\p{Cn}\ufffd]/gu) > marks.length / 5) return true;
  if (marks.length < ENOUGH) return false;
  // Rules, leaders and the signs in figures are not evidence.
  if (count(/[!"#$&'()*+/;<=>?@[\\\]^`{}~]/g) > 0.4 * marks.length) return true;
  const latin = count(/[a-z]/g);
  return latin >= ENOUGH && latin > marks.length / 2 && count(COMMON_LETTERS) < LEAST_COMMON_SHARE * latin;
}
