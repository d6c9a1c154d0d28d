import { decodeHTMLStrict } from 'entities/decode';

const BLOCKS =
  'address|article|aside|blockquote|body|br|caption|center|dd|div|dl|dt|figcaption|figure|footer|form|h[1-6]|head|header|hr|html|li|main|nav|ol|p|pre|section|table|tbody|tfoot|thead|title|tr|ul';
/** These may sit inside a word. */
const STYLES = 'b|em|i|inf|mark|s|scp|strong|sub|sup|u|wbr';
const BLOCK = new RegExp(`^(?:${BLOCKS})$`, 'i');
const STYLE = new RegExp(`^(?:${STYLES})$`, 'i');
const ALONE = /^(?:br|hr|p|li|BR|HR|LI)$/;

/** A name, then nothing or attributes. A value is what tells them from words, as in "a <b and c> d". */
const TAG = /<(\/?)([a-z][\w:-]{0,30})(\s[^<>=]{1,80}=[^<>]*|\s{0,8}\/?)>/gi;
const TAG_HERE = new RegExp(TAG, 'iy');
const HIDDEN = /<!--|<(script|style)(?:\s[^<>]*)?>/gi;
const DECLARATION = /<(?:!doctype|\?xml)[^<>]*>|<!\[CDATA\[/gi;
const MAX_ESCAPES = 3;

/** The text less its tags, with its entities decoded, however often it was escaped. */
export function withoutHtml(text: string): string {
  for (let round = 0; ; round++) {
    if (text.includes('<')) text = withoutTags(withoutHidden(text));
    if (round === MAX_ESCAPES || !text.includes('&')) return text;
    const decoded = decodeHTMLStrict(text);
    if (decoded === text) return text;
    text = decoded;
  }
}

/** A bare `<name>` is markup only if something shows it to be: `List<String>` and "centre a <div>" are text. */
function withoutTags(text: string): string {
  const proven = new Set<string>();
  for (let at = text.indexOf('<'); at >= 0; at = text.indexOf('<', at + 1)) {
    TAG_HERE.lastIndex = at;
    const tag = TAG_HERE.exec(text);
    if (tag && (tag[1] || /[=/]/.test(tag[3]) || ALONE.test(tag[2]))) proven.add(tag[2].toLowerCase());
  }
  if (proven.size === 0) return text;
  return text.replace(DECLARATION, ' ').replace(TAG, (tag, _, name: string) => {
    if (!proven.has(name.toLowerCase())) return tag;
    return BLOCK.test(name) ? '\n' : STYLE.test(name) ? '' : ' ';
  });
}

/** Less comments, scripts and styles. One that is never closed is left, as a mention of the tag. */
function withoutHidden(text: string): string {
  if (!['<!', '<s', '<S'].some((opening) => text.includes(opening))) return text;
  const unclosed = new Set<string>();
  let kept = '';
  let from = 0;
  for (let opening; (opening = HIDDEN.exec(text));) {
    const ending = opening[1] ? `</${opening[1].toLowerCase()}>` : '-->';
    if (unclosed.has(ending)) continue;
    const closing = new RegExp(ending, 'gi');
    closing.lastIndex = HIDDEN.lastIndex;
    if (closing.test(text)) {
      kept += `${text.slice(from, opening.index)} `;
      from = HIDDEN.lastIndex = closing.lastIndex;
    } else unclosed.add(ending);
  }
  return kept + text.slice(from);
}
