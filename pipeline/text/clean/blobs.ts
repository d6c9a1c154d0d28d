const SHORTEST_BLOB = 60;
const UUENCODED = /^>*M[!-`]{59,61}$/;
const LINK = /(?:https?|ftp):\/\/|www\./;
const BASE64 = /[A-Za-z\d+/_=-]{60,}/g;

const isVisibleAscii = (code: number) => code > 32 && code < 127;
/** Long paths and hyphenated phrases have the same characters, but seldom change case. */
const isEncoded = (run: string) => (run.match(/[a-z][A-Z\d]|\d[A-Za-z]/g)?.length ?? 0) > run.length / 10;

/** The text less base64 and uuencoded data. It leaps ahead and looks back for a space, so it reads little of prose. */
export function withoutBlobs(text: string): string {
  let kept = '';
  let from = 0;
  for (let start = 0; start + SHORTEST_BLOB <= text.length;) {
    let end = start + SHORTEST_BLOB;
    let back = end - 1;
    while (back >= start && isVisibleAscii(text.charCodeAt(back))) back--;
    if (back >= start) {
      start = back + 1;
      continue;
    }
    while (isVisibleAscii(text.charCodeAt(end))) end++;
    const run = text.slice(start, end);
    kept += text.slice(from, start);
    // A link stays in one piece, to be removed as a whole.
    if (LINK.test(run)) kept += run;
    else if (!UUENCODED.test(run)) kept += run.replace(BASE64, (part) => (isEncoded(part) ? ' ' : part));
    start = from = end;
  }
  return kept + text.slice(from);
}
