import { TEXT_RULES } from '../text/rules.js';
import { splitWords, UNSPACED } from '../text/words.js';
import { searchWords, withNames } from './tokens.js';

/** Words that must stand side by side. Unless it is `exact`, other forms of them count too. */
export interface Clause {
  words: string[];
  exact: boolean;
}

export const QUOTE = /["“”„‟«»「」『』＂]/;
/** Single quotes around whole words, as against apostrophes. */
export const SINGLE_QUOTED = /(?<!\S)['‘]([^'‘’]+)['’](?!\S)/g;

/** Whether nothing has been asked yet. */
export const isBlank = (query: string): boolean => query.split(QUOTE).every((part) => part.trim() === '');

/** The clauses that must all occur. There is no syntax to get wrong: a quote left open runs to the end. */
export function parseQuery(query: string, rules = TEXT_RULES): Clause[] {
  const clauses = query
    .replace(SINGLE_QUOTED, '"$1"')
    .split(QUOTE)
    .flatMap((part, at) =>
      at % 2 === 1
        ? { words: searchWords(part, rules), exact: true }
        : unquotedPieces(part, rules).map((piece) => looseClause(piece, rules)),
    );
  const distinct = new Map(clauses.map((clause) => [JSON.stringify(clause), clause]));
  return [...distinct.values()].filter(({ words }) => words.length > 0);
}

export const looseClause = (text: string, rules: number): Clause => ({ words: searchWords(text, rules), exact: false });

/** "covid-19" and "3.14" hold together. An unspaced run is cut into its words. */
function unquotedPieces(text: string, rules: number): string[] {
  return text
    .split(/[\s;，、。]|,(?!\d)/)
    .flatMap((piece) => (UNSPACED.test(piece) ? unspacedWords(withNames(piece, rules)) : piece));
}

/** The segmenter spells out a name that it does not know, so lone characters are joined again. */
function unspacedWords(run: string): string[] {
  const words: string[] = [];
  let spelling = false;
  for (const word of splitWords(run)) {
    const lone = [...word].length === 1 && UNSPACED.test(word);
    words.push(lone && spelling ? words.pop() + word : word);
    spelling = lone;
  }
  return words;
}
