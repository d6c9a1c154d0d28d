import type { Term, TermFinder, WordFilter } from './terms.js';
import { UNSPACED } from './words.js';

/** No phrase runs across these. */
export const CLAUSE_END = /[^\p{L}\p{N}\p{M}\p{Cf} \t\u00a0'’-]+| - |--/u;

const MIN_DOCUMENTS = 3;
const MIN_SHARE = 0.002;
/** Normalised pointwise mutual information: 0 for words that meet by chance, 1 for words never seen apart. */
const MIN_ASSOCIATION = 0.5;

/** A word with what it counts as on its own. */
export interface Token {
  word: string;
  term: Term | WordFilter;
}

export const tokensOf = (words: string[], termOf: TermFinder): Token[] =>
  words.map((word) => ({ word, term: termOf(word) }));

/** The key of two or three words that start and end with a term, as "bank of england" does. */
function keyAt(tokens: Token[], from: number, length: number): string | undefined {
  const [first, last] = [tokens[from].term, tokens[from + length - 1]?.term];
  if (typeof first !== 'object' || typeof last !== 'object' || first.key === last.key) return undefined;
  if (length === 2) return `${first.key} ${last.key}`;
  const { word, term } = tokens[from + 1];
  return term === 'numbers' ? undefined : `${first.key} ${typeof term === 'object' ? term.key : word} ${last.key}`;
}

/** The keys of the frequent phrases in some documents, each given as its clauses. */
export function findPhrases(documents: Token[][][]): string[] {
  const counts = new Map<string, { uses: number; documents: number; latest: number }>();
  let total = 0;
  documents.forEach((clauses, document) => {
    for (const tokens of clauses) {
      total += tokens.length;
      tokens.forEach(({ term }, at) => {
        if (typeof term !== 'object') return;
        for (const key of [term.key, keyAt(tokens, at, 2), keyAt(tokens, at, 3)]) {
          if (key === undefined) continue;
          let count = counts.get(key);
          if (!count) counts.set(key, (count = { uses: 0, documents: 0, latest: -1 }));
          count.uses++;
          if (count.latest !== document) count.documents++;
          count.latest = document;
        }
      });
    }
  });

  const usesOf = (keys: string[]) => counts.get(keys.join(' '))?.uses;
  const holdsTogether = (key: string, uses: number) => {
    const keys = key.split(' ');
    const [first, last] = [usesOf(keys.slice(0, 1))!, usesOf(keys.slice(-1))!];
    const [head, tail] = [usesOf(keys.slice(0, -1)) ?? first, usesOf(keys.slice(1)) ?? last];
    // Three words are a phrase only where they account for much of the use of both pairs in them.
    if (keys.length === 3 && usesOf([keys[1]]) && uses < Math.max(head, tail) / 2) return false;
    const chance = Math.max(head * last, first * tail) / total;
    return Math.log(uses / chance) / Math.log(total / uses) >= MIN_ASSOCIATION;
  };
  const fewest = Math.max(MIN_DOCUMENTS, MIN_SHARE * documents.length);
  return [...counts]
    .filter(([key, { uses, documents }]) => documents >= fewest && key.includes(' ') && holdsTogether(key, uses))
    .map(([key]) => key)
    .sort();
}

/** What a clause's words count as, with each phrase as one term in place of its words. The longer phrase wins. */
export function joinPhrases(tokens: Token[], phrases: Set<string>): (Term | WordFilter)[] {
  const terms: (Term | WordFilter)[] = [];
  for (let at = 0; at < tokens.length;) {
    const length = [3, 2].find((length) => phrases.has(keyAt(tokens, at, length) ?? '')) ?? 1;
    terms.push(
      length === 1 ? tokens[at].term : { key: keyAt(tokens, at, length)!, form: spell(tokens.slice(at, at + length)) },
    );
    at += length;
  }
  return terms;
}

/** As written, less a clitic at either end: "chef d'état" from "l'ancien chef d'état", but no "new york's". */
function spell(tokens: Token[]): string {
  const words = tokens.map(({ word }) => word);
  const [first, last] = [tokens[0].term, tokens.at(-1)!.term] as Term[];
  if (words[0].endsWith(first.form)) words[0] = first.form;
  if (words.at(-1)!.startsWith(last.form)) words[words.length - 1] = last.form;
  return words.join(words.every((word) => UNSPACED.test(word)) ? '' : ' ');
}
