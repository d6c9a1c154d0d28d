import { parseQuery, QUOTE, SINGLE_QUOTED, type Clause } from './query.js';

/** A word or phrase that must occur, or must not. Its clauses count together. */
export interface Sought {
  clauses: Clause[];
  isExcluded: boolean;
}

const PIECES = /(-?)("[^"]*"?|[^\s"]+)/g;

function piecesOf(query: string) {
  const plain = query
    .replace(/(?<!\S)-['‘]([^'‘’]+)['’](?!\S)/g, '-"$1"')
    .replace(SINGLE_QUOTED, '"$1"')
    .split(QUOTE)
    .join('"');
  return Array.from(plain.matchAll(PIECES), ({ 0: whole, 2: text, index }) => ({
    text,
    isOr: whole === 'OR',
    // A dash within a word, or a row of them as in "--force", excludes nothing.
    isExcluded: /^-[^-]/.test(whole) && !plain.charAt(index - 1).trim(),
  }));
}

/** Lists of alternatives, one of each of which must hold: `a b OR c -d` is a, and b or c, and not d. */
export function parseMatch(query: string, rules?: number): Sought[][] {
  const lists: Sought[][] = [];
  let joins = false;
  for (const { text, isOr, isExcluded } of piecesOf(query)) {
    const clauses = isOr ? [] : parseQuery(text, rules);
    if (isOr) joins = lists.length > 0;
    if (clauses.length === 0) continue;
    if (joins) lists.at(-1)!.push({ clauses, isExcluded });
    else lists.push([{ clauses, isExcluded }]);
    joins = false;
  }
  return lists;
}

/** What is worth marking in a document that matches. */
export const soughtClauses = (query: string, rules?: number): Clause[] =>
  parseMatch(query, rules)
    .flat()
    .flatMap(({ clauses, isExcluded }) => (isExcluded ? [] : clauses));
