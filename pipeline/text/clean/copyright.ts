/** A sign with a year, or a sign or word that opens a sentence and can only be a notice. */
const NOTICE =
  /(?:(?:Crown )?Copyright:? )?(?:[©Ⓒⓒ]|\([cC]\)) ?(?:19|20)\d\d\b|(?<=^|[.!?)"”] {1,2})(?:(?:Copyright:? )?[©Ⓒⓒ]|(?:Copyright|COPYRIGHT):? (?:\([cC]\)|(?:19|20)\d\d\b)|All [rR]ights [rR]eserved)/gm;
const MAY_HAVE_NOTICE = /[©Ⓒⓒ]|\([cC]\) ?[12]|Copyright|COPYRIGHT|ights [rR]eserved/;
/** How far a notice runs: after the text of its line, and as the start of a line. */
const LONGEST_CLOSING = 300;
const LONGEST_OPENING = 120;
const OPENING = /^.{0,120}?(?:(?<!\b[A-Z])\.|B\.V\.)(?: All rights reserved\.| Published by .{1,60}?\.)*/;

/** The text less its copyright notices, whatever their year and holder. */
export function withoutCopyright(text: string): string {
  if (!MAY_HAVE_NOTICE.test(text)) return text;
  let kept = '';
  let from = 0;
  for (let notice; (notice = NOTICE.exec(text));) {
    const { index } = notice;
    const [rest] = text.slice(index, index + LONGEST_CLOSING + 1).split(/[\r\n]/, 1);
    const opensLine = index === from || text[index - 1] === '\n';
    const endsLine = rest.length <= (opensLine ? LONGEST_OPENING : LONGEST_CLOSING);
    const { length } = endsLine ? rest : (OPENING.exec(rest) ?? notice)[0];
    kept += text.slice(from, index);
    from = NOTICE.lastIndex = index + length;
  }
  return kept + text.slice(from);
}
