const WEB_ADDRESS = /(?:https?:\/\/|ftp:\/\/|\bwww\.)[!#-'*-;=?-Z\\^-~]+/gi;
/** Starts from the "@", which is far quicker than trying each word as a mailbox. */
const MAIL_DOMAIN = /@[\w-]+(?:\.[\w-]+)+/g;
const MAILBOX_CHARACTER = /[\w.%+!=-]/;

/** The text less what is not language. */
export function clean(text: string): string {
  return withoutMailAddresses(text.replace(WEB_ADDRESS, ' '));
}

function withoutMailAddresses(text: string): string {
  if (!text.includes('@')) return text;
  let kept = '';
  let from = 0;
  for (const domain of text.matchAll(MAIL_DOMAIN)) {
    let start = domain.index;
    while (start > from && MAILBOX_CHARACTER.test(text[start - 1])) start--;
    kept += `${text.slice(from, start)} `;
    from = domain.index + domain[0].length;
  }
  return kept + text.slice(from);
}
