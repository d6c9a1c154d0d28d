import * as eastern from './eastern.js';
import { ENGLISH } from './english.js';
import * as western from './western.js';
import { hashesOf, hasUnknownWord } from './unknown-words.js';
import { PARTS, type WordList } from './word-list.js';

/** A trie of words: a phrase is a path. */
interface Entry {
  part?: string;
  next?: Map<string, Entry>;
}

const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}`;
/** A character of a script with no reliable spaces, a word, or a mark that ends a clause, as the dot of an abbreviation does not. */
const TOKEN = new RegExp(
  String.raw`[${UNSPACED}]|(?:(?![${UNSPACED}])[\p{L}\p{M}\p{N}])+|[,;:!?\n、。،؟।–—]|(?<!^см)\.(?![a-z]\b)|\s-|-\s`,
  'gu',
);
const IS_WORD = /^[\p{L}\p{M}\p{N}]/u;
const NOT_ASCII = /[^ -~]/;
/** Accents, Arabic vowel signs and emoji variants, which people leave out or put in at will. */
const OPTIONAL_MARKS = /[\u0300-\u036f]|[\u064b-\u0655]|\ufe0f/g;

export const CLAUSE_END = ',';

function fold(text: string): string {
  const lower = text.toLowerCase().replace(/['’‘`´]/g, '');
  if (!NOT_ASCII.test(lower)) return lower;
  return lower.normalize('NFKD').replace(OPTIONAL_MARKS, '').normalize('NFC').replaceAll('ı', 'i').replaceAll('ł', 'l');
}

function trieOf(list: WordList): Entry {
  const root: Entry = {};
  for (const [part, phrases] of Object.entries(list)) {
    for (const phrase of phrases.split(/\s+/)) {
      let entry = root;
      for (const word of fold(phrase)
        .match(TOKEN)!
        .filter((token) => IS_WORD.test(token))) {
        entry.next ??= new Map();
        if (!entry.next.has(word)) entry.next.set(word, {});
        entry = entry.next.get(word)!;
      }
      entry.part ??= PARTS[part as keyof WordList];
    }
  }
  return root;
}

function build() {
  const tries = [ENGLISH, ...Object.values(western), ...Object.values(eastern)].map(trieOf);
  const known = new Set<string>();
  const collect = ({ next }: Entry): void =>
    next?.forEach((entry, word) => {
      known.add(word);
      collect(entry);
    });
  tries.forEach(collect);
  return { tries, known, hashes: hashesOf(known) };
}

let lexicon: ReturnType<typeof build> | undefined;

/** A quick test: if it is true, the text has no parses. */
export const isPlainlyAnswer = (text: string): boolean => hasUnknownWord(text, (lexicon ??= build()).hashes);

/** The text as the letters of its parts, once for each language that knows all of its words. */
export function parses(text: string): string[] {
  const { tries, known } = (lexicon ??= build());
  const folded = fold(text);
  const words: string[] = [];
  TOKEN.lastIndex = 0;
  for (let match; (match = TOKEN.exec(folded));) {
    if (known.has(match[0])) words.push(match[0]);
    else if (IS_WORD.test(match[0])) return [];
    else words.push(CLAUSE_END);
  }
  return tries.flatMap((trie) => partsOf(words, trie) ?? []);
}

/** The longest phrase wins. */
function partsOf(words: string[], trie: Entry): string | undefined {
  let parts = '';
  for (let at = 0; at < words.length;) {
    let part = words[at] === CLAUSE_END ? CLAUSE_END : undefined;
    let end = at + 1;
    for (let next = at, entry: Entry | undefined = trie; (entry = entry.next?.get(words[next++]));) {
      if (entry.part !== undefined) [part, end] = [entry.part, next];
    }
    if (part === undefined) return undefined;
    parts += part;
    at = end;
  }
  return parts;
}
