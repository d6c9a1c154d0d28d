/** The line above each article in the older downloads. */
export const ARTICLE_START =
  /^(?:\d+\s+(?:of|de|van|von|sur|di)\s+\d+\s+DO[CK]UMENT\w*|Do[ck]umento?\s+\d+\s+(?:of|de|van|von|sur|di)\s+\d+)$/i;
/** Nexis Uni and Nexis Advance mark where each article's text starts, and where the article ends. */
export const BODY_START = /^(?:Body|Textkörper|Corps)$/;
export const ARTICLE_END = /^(?:End of Document|Ende des Dokuments|Fin du document|Einde van document)$/;

const COVER_LINES = 30;
const USUAL_FIELD = /^(?:Load-Date|Length|Byline|Section|Länge|Rubrik|Longueur|Lengte):\s/i;

/** `lines` are trimmed, and none is blank. */
export function isNexis(lines: string[]): boolean {
  if (!lines.some((line) => USUAL_FIELD.test(line))) return false;
  const start = lines.findIndex((line) => ARTICLE_START.test(line) || BODY_START.test(line));
  // A table's cell may hold a whole article.
  if (start < 0 || /^[^\s,;\t]+[,;\t]\S/.test(lines[0])) return false;
  return ARTICLE_START.test(lines[start]) ? start < COVER_LINES : isNewer(lines, start);
}

/** The first article may end beyond the lines at hand, and then its stated length must do. */
const isNewer = (lines: string[], body: number) =>
  lines.some((line) => ARTICLE_END.test(line)) ||
  lines.slice(0, body).some((line) => /^Length:\s+\d+ words$/.test(line));
