import { addTo } from '../core/lists.js';
import { looseClause, type Clause } from '../search/query.js';
import { placedWords, withNames, type PlacedWord } from '../search/tokens.js';
import type { WordKeys } from '../search/word-keys.js';

/** Only this much of a text is marked. */
const LONGEST_MARKED = 200_000;
/** How far a text is read word by word for its first match, and in what steps. */
const [LONGEST_READ, READING_STEP, OVERLAP] = [20_000, 2000, 200];
const [EXCERPT, LEAD_IN, LONGEST_WORD] = [320, 80, 30];

export interface Mark {
  from: number;
  to: number;
  kind: 'term' | 'match';
}

export interface MarkedText {
  text: string;
  marks: Mark[];
}

type Finder = (words: PlacedWord[]) => Mark[];

/** Marks a topic's terms and a query's matches, in any of their forms, on texts as they were written. */
export class Marker {
  readonly #query: Clause[];
  readonly #rules: number;
  /** In lower case, the terms that are such only in capitals: "IT" must not mark "it". */
  readonly #capitals: Set<string>;
  readonly #findTerms: Finder;
  readonly #findMatches: Finder;

  constructor(keys: WordKeys, terms: string[], query: Clause[] = []) {
    this.#query = query;
    this.#rules = keys.rules;
    const capitals = keys.rules >= 2 ? terms.filter((term) => /^[A-Z]{1,2}$/.test(term)) : [];
    this.#capitals = new Set(capitals.map((term) => term.toLowerCase()));
    this.#findTerms = finder(
      keys,
      terms.map((term) => looseClause(term, keys.rules)),
      'term',
    );
    this.#findMatches = finder(keys, query, 'match');
  }

  mark(text: string): MarkedText {
    const words = placedWords(text.slice(0, LONGEST_MARKED), this.#rules);
    if (text.length > LONGEST_MARKED) words.pop();
    const matches = this.#findMatches(words);
    let next = 0;
    const terms = this.#findTerms(words).filter(({ from, to }) => {
      const written = text.slice(from, to);
      if (this.#capitals.has(written.toLowerCase()) && written !== written.toUpperCase()) return false;
      while (next < matches.length && matches[next].to <= from) next++;
      return next === matches.length || matches[next].from >= to;
    });
    return { text, marks: [...matches, ...terms].sort((a, b) => a.from - b.from) };
  }

  /** A few hundred characters around the first match, or else the opening. */
  excerpt(text: string): MarkedText {
    const match = this.#firstMatch(text);
    return this.#part(text, match < 2 * LEAD_IN ? 0 : breakNear(text, match - LEAD_IN));
  }

  opening(text: string): MarkedText {
    return this.#part(text, 0);
  }

  #part(text: string, from: number): MarkedText {
    const to = from + EXCERPT + LONGEST_WORD < text.length ? breakNear(text, from + EXCERPT) : text.length;
    const part = text.slice(from, to).replace(/\s+/g, ' ').trim();
    return this.mark(`${from > 0 ? '…' : ''}${part}${to < text.length ? '…' : ''}`);
  }

  #firstMatch(text: string): number {
    if (this.#query.length === 0) return 0;
    for (let at = 0; at < Math.min(text.length, LONGEST_READ); at += READING_STEP) {
      const from = at && breakNear(text, at);
      const [match] = this.#findMatches(
        placedWords(text.slice(from, breakNear(text, at + READING_STEP + OVERLAP)), this.#rules),
      );
      if (match) return from + match.from;
    }
    if (text.length <= LONGEST_READ) return 0;
    // Further on only the spelling typed is looked for, which is far quicker. Words hold no special characters.
    const spellings = this.#query.map(({ words }) => words.join('[^\\p{L}\\p{N}]{0,9}'));
    return Math.max(0, withNames(text, this.#rules).search(new RegExp(`(?<![a-z])(?:${spellings.join('|')})`, 'iu')));
  }
}

/** The next space if one is near, and never the middle of a character. */
function breakNear(text: string, at: number): number {
  const space = text.slice(at, at + LONGEST_WORD).search(/\s/);
  return space >= 0 ? at + space : at + Number(/[\udc00-\udfff]/.test(text.charAt(at)));
}

/** Finds where any of the clauses occurs, in order, with overlapping finds joined. */
function finder(keys: WordKeys, clauses: Clause[], kind: Mark['kind']): Finder {
  const byFirstKey = new Map<string, string[][][]>();
  for (const { words, exact } of clauses) {
    const sequence = words.map((word) => keys.typed(word, exact));
    for (const key of sequence[0] ?? []) addTo(byFirstKey, key, sequence);
  }
  return (words) => {
    const marks: Mark[] = [];
    const fits = (wanted: string[], at: number) =>
      at < words.length && keys.written(words[at].word).some((key) => wanted.includes(key));
    for (let at = 0; at < words.length && byFirstKey.size > 0; at++) {
      for (const key of keys.written(words[at].word)) {
        for (const sequence of byFirstKey.get(key) ?? []) {
          if (!sequence.every((wanted, step) => fits(wanted, at + step))) continue;
          const [{ from }, { to }, last] = [words[at], words[at + sequence.length - 1], marks.at(-1)];
          if (last && last.to > from) last.to = Math.max(last.to, to);
          else marks.push({ from, to, kind });
        }
      }
    }
    return marks;
  };
}
