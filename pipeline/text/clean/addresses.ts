const WEB_ADDRESS = /(?:https?:\/\/|ftp:\/\/|\bwww\.)[!#-'*-;=?-Z\\^-~]+/gi;
/**
 * The end of a mail address, or of a link without its scheme. Starting from there is far quicker than trying each word
 * as a beginning. ".net" is absent for the sake of "asp.net/mvc".
 */
const MAIL_ENDING = /@[\w-]+(?:\.[\w-]+)+/y;
const LINK_ENDING = /\.(?:com?|org|edu|gov|io|ly)\/[!#-'*-;=?-Z\\^-~]+/g;
const NAME_CHARACTER = /[\w.%+!=-]/;

export const withoutLinks = (text: string): string =>
  text.includes('/') || /www\./i.test(text) ? withoutBareLinks(text.replace(WEB_ADDRESS, ' ')) : text;

export function withoutMailAddresses(text: string): string {
  let kept = '';
  let from = 0;
  // Finding the sign is many times quicker than a search by the expression.
  for (let sign = text.indexOf('@'); sign >= 0; sign = text.indexOf('@', Math.max(from, sign + 1))) {
    MAIL_ENDING.lastIndex = sign;
    if (!MAIL_ENDING.test(text)) continue;
    kept += `${text.slice(from, startOfName(text, from, sign))} `;
    from = MAIL_ENDING.lastIndex;
  }
  return kept + text.slice(from);
}

function startOfName(text: string, from: number, end: number): number {
  while (end > from && NAME_CHARACTER.test(text[end - 1])) end--;
  return end;
}

function withoutBareLinks(text: string): string {
  let kept = '';
  let from = 0;
  for (let ending; (ending = LINK_ENDING.exec(text));) {
    kept += `${text.slice(from, startOfName(text, from, ending.index))} `;
    from = LINK_ENDING.lastIndex;
  }
  return kept + text.slice(from);
}
