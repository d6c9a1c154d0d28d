const WEB_ADDRESS = /(?:https?:\/\/|ftp:\/\/|\bwww\.)[!#-'*-;=?-Z\\^-~]+/gi;
/**
 * The end of a mail address, or of a link without its scheme. Starting from there is far quicker than trying each word
 * as a beginning. ".net" is absent for the sake of "asp.net/mvc".
 */
const MAIL_ENDING = /@[\w-]+(?:\.[\w-]+)+/g;
const LINK_ENDING = /\.(?:com?|org|edu|gov|io|ly)\/[!#-'*-;=?-Z\\^-~]+/g;
const NAME_CHARACTER = /[\w.%+!=-]/;

export function withoutAddresses(text: string): string {
  if (text.includes('/') || /www\./i.test(text)) text = withoutEndings(text.replace(WEB_ADDRESS, ' '), LINK_ENDING);
  return text.includes('@') ? withoutEndings(text, MAIL_ENDING) : text;
}

function withoutEndings(text: string, endings: RegExp): string {
  let kept = '';
  let from = 0;
  for (let ending; (ending = endings.exec(text));) {
    let start = ending.index;
    while (start > from && NAME_CHARACTER.test(text[start - 1])) start--;
    kept += `${text.slice(from, start)} `;
    from = endings.lastIndex;
  }
  return kept + text.slice(from);
}
