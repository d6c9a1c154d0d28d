// Words are found by folding case and cutting at punctuation, which would lose "C++", "IT" and ".NET". Their characters
// are first swapped, one for one, for letters of the Yi script, which have no case and which folding leaves alone.

const FOR_ASCII = 0xa000;
/** The letters from here on each stand for a whole kept word. */
const FOR_KEPT = 0xa080;
const LAST_STAND_IN = 0xa48c;
export const MAX_COMPOUNDS = 1000;

const SIGNS = /\+\+(?<=[a-z]..)(?![+a-z])|#(?<=\b[a-z].)(?![#a-z])/gi;
/** Other lone capitals are mostly initials and symbols, and other stop words in capitals are mostly emphasis. */
const CAPITALS = /\b(?:C|R|IT)\b/g;
const NAME = /^(?:[a-z\d]+(?:\+\+|#)|C|R|IT)(?=\d*$)/;
const ASCII_STAND_INS = /[\ua000-\ua07f]/g;

const JOINED_BEFORE = /[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{M}'’&.\\$°^{-]$/u;
const JOINED_AFTER = /^(?:[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{M}\ua000-\ua07f&$:=^]|['’.]\p{L})/u;
/** After a lone letter: the rest of "C-section", "R. Smith" or "R(x)". */
const GOES_ON = /^(?:-\p{L}|\. \p{Lu}|\()/u;
const AFTER_SMALL_WORD = /(?:^|\s)\p{Ll}+ $/u;
const SHOUTED_BEFORE = /(?<!\p{L})\p{Lu}[\p{Lu}'’]* $/u;
const SHOUTED_AFTER = /^ \p{Lu}{2}[\p{Lu}'’]*(?!\p{L})/u;
const CONTEXT = 16;

function standIn(ascii: string): string {
  let letters = '';
  for (let at = 0; at < ascii.length; at++) letters += String.fromCharCode(FOR_ASCII + ascii.charCodeAt(at));
  return letters;
}

/** Keeps the signs of "C++" and "F#" in their words. */
export const withSignedNames = (text: string): string =>
  text.includes('++') || text.includes('#') ? text.replace(SIGNS, standIn) : text;

/** Tells "R" and "IT" from "r" and "it". */
export const withCapitalNames = (text: string): string =>
  text.replace(CAPITALS, (word, at: number) => {
    const end = at + word.length;
    return isName(word, text.slice(Math.max(0, at - CONTEXT), at), text.slice(end, end + CONTEXT))
      ? standIn(word)
      : word;
  });

function isName(word: string, before: string, after: string): boolean {
  if (JOINED_BEFORE.test(before) || JOINED_AFTER.test(after)) return false;
  if (word.length > 1) return !SHOUTED_BEFORE.test(before.replace(/\bI $/, '')) && !SHOUTED_AFTER.test(after);
  // An item of a list, or a mark such as "(C)".
  if (after.startsWith(')')) return AFTER_SMALL_WORD.test(before);
  if (/(?:^|\n)\s*$/.test(before) && /^\.\s+\S/.test(after)) return false;
  return !GOES_ON.test(after) || (after.startsWith('.') && /\b(?:in|use|using|learn|like) $/.test(before));
}

export const withoutStandIns = (word: string): string =>
  word.replace(ASCII_STAND_INS, (letter) => String.fromCharCode(letter.charCodeAt(0) - FOR_ASCII));

/** Every new word is asked, and a loop is quicker than a regular expression on so little. */
export function hasStandIn(word: string): boolean {
  for (let at = 0; at < word.length; at++) {
    const code = word.charCodeAt(at);
    if (code >= FOR_ASCII && code <= LAST_STAND_IN) return true;
  }
  return false;
}

/** The name that a folded word stands for, if it does: "c++" for "c++11". */
export function nameIn(word: string): string | undefined {
  if (!hasStandIn(word)) return undefined;
  const written = withoutStandIns(word);
  return written === word ? undefined : NAME.exec(written)?.[0];
}

const SPACED_LETTER = /(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}ー])[\p{L}\p{N}]/u;

/** Makes one word of each of `compounds`, such as ".net" or "covid-19", in any letter case. */
export function compoundJoiner(compounds: string[]): (text: string) => string {
  if (compounds.length === 0) return (text) => text;
  const letter = SPACED_LETTER.source;
  const longestFirst = compounds.toSorted((a, b) => b.length - a.length);
  const patterns = longestFirst.map((word) => {
    const escaped = word.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&').replaceAll("'", "['’]");
    const isSpaced = SPACED_LETTER.test(word) || !/\p{L}/u.test(word);
    return isSpaced ? `(?<!${letter})(${escaped})(?!${letter})` : `(${escaped})`;
  });
  const any = new RegExp(patterns.join('|'), 'giu');
  const letters = longestFirst.map((word) => String.fromCharCode(FOR_KEPT + compounds.indexOf(word)));
  return (text) => {
    let end = -1;
    return text.replace(any, (found, ...groups: unknown[]) => {
      const at = groups[compounds.length] as number;
      // Two that touch must not become one word.
      const gap = at === end && found.length > 1 ? ' ' : '';
      end = at + found.length;
      return gap.padEnd(found.length, letters[groups.indexOf(found)]);
    });
  };
}

/** The one of `compounds` that a folded word stands for, if it does. */
export const compoundIn = (word: string, compounds: string[]): string | undefined =>
  word.charCodeAt(0) >= FOR_KEPT ? compounds[word.charCodeAt(0) - FOR_KEPT] : undefined;
