import iconv from 'iconv-lite';
import { oneLine, type Content } from './one-document.js';

/** A control word and its number, a byte in hexadecimal, a control symbol, a brace, or plain text. */
const TOKEN = /\\([a-zA-Z]+)(-?\d+)? ?|\\'([\da-fA-F]{2})|\\([^])|([{}])|([^\\{}\r\n]+)/g;
const NOT_TEXT =
  /^(?:fonttbl|colortbl|stylesheet|info|pict|object|fldinst|listtext|pntext|xe|tc|(?:header|footer)[lrf]?)$/;
const CHARACTERS = new Map(
  Object.entries({
    ...{ par: '\r', sect: '\r', page: '\r', row: '\r', '\n': '\r', '\r': '\r', line: '\n', tab: ' ', cell: ' ' },
    ...{ nestcell: ' ', emspace: ' ', enspace: ' ', '~': ' ', _: '-', emdash: '—', endash: '–', bullet: '•' },
    ...{ lquote: '‘', rquote: '’', ldblquote: '“', rdblquote: '”' },
  }),
);
/** The code page of each of Windows' character sets. */
const CODE_PAGES: Record<number, number> = {
  ...{ 128: 932, 129: 949, 134: 936, 136: 950, 161: 1253, 162: 1254, 163: 1258 },
  ...{ 177: 1255, 178: 1256, 186: 1257, 204: 1251, 222: 874, 238: 1250 },
};

interface Group {
  into: 'body' | 'title' | 'notes' | 'nowhere';
  hidden?: boolean;
  font?: number;
  /** How many characters stand in for each Unicode one, for old readers. */
  standIns: number;
}

/** The text of an RTF file, given a character for each byte, and whether the file is whole. */
export function rtfText(rtf: string): Content & { whole: boolean } {
  const texts = { body: '', title: '', notes: '', nowhere: '' };
  const fonts = new Map<number | undefined, string>();
  const outer: Group[] = [];
  let group: Group = { into: 'body', standIns: 1 };
  let encoding = 'cp1252';
  let defaultFont: number | undefined;
  let bytes = '';
  let toSkip = 0;
  let optional = false;

  // Bytes wait for the next control word, since a character may take two.
  function write(text = '') {
    if (group.into !== 'nowhere' && !group.hidden) {
      const page = fonts.get(group.font ?? defaultFont) ?? encoding;
      texts[group.into] +=
        (/[\x80-\xff]/.test(bytes) ? iconv.decode(Buffer.from(bytes, 'latin1'), page) : bytes) + text;
    }
    bytes = '';
  }

  function obey(word: string, number?: number) {
    write(CHARACTERS.get(word));
    if (word === 'title') group.into = 'title';
    else if (word === 'footnote' || word === 'shptxt') {
      group.into = 'notes';
      write('\r');
    } else if (optional || NOT_TEXT.test(word)) group.into = 'nowhere';
    else if (word === 'u') {
      write(String.fromCharCode(number ?? 32));
      toSkip = group.standIns;
    } else if (word === 'uc') group.standIns = number ?? 1;
    else if (word === 'f') group.font = number;
    else if (word === 'deff') defaultFont = number;
    else if (word === 'plain') group = { into: group.into, standIns: group.standIns };
    else if (word === 'v' || word === 'deleted') group.hidden = number !== 0;
    else if (word === 'mac') encoding = 'macintosh';
    else if (word === 'ansicpg' && iconv.encodingExists(`cp${number}`)) encoding = `cp${number}`;
    else if (word === 'fcharset' && CODE_PAGES[number ?? 0]) fonts.set(group.font, `cp${CODE_PAGES[number ?? 0]}`);
    optional = word === '*';
  }

  const tokens = new RegExp(TOKEN);
  for (let token; (token = tokens.exec(rtf));) {
    const [, word, number, hex, symbol, brace, plain] = token as (string | undefined)[];
    const literal = hex ? String.fromCharCode(parseInt(hex, 16)) : symbol && '\\{}'.includes(symbol) ? symbol : plain;
    if (literal !== undefined) {
      bytes += literal.slice(toSkip);
      toSkip = Math.max(0, toSkip - literal.length);
      continue;
    }
    toSkip = 0;
    if (word === 'bin') tokens.lastIndex += Math.max(0, Number(number ?? 0));
    else if (!brace) obey((word ?? symbol)!, number === undefined ? undefined : Number(number));
    else {
      write();
      if (brace === '{') outer.push({ ...group });
      else group = outer.pop() ?? group;
    }
  }
  write();
  const paragraphs = `${texts.body}\r${texts.notes}`
    .split('\r')
    .map((one) => one.split('\n').map(oneLine).join('\n').trim());
  return { title: oneLine(texts.title), paragraphs: paragraphs.filter(Boolean), whole: outer.length === 0 };
}
