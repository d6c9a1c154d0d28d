// Which spans of a sentence can stand alone as a name. English goes by its parts of speech, a letter for each word:
//   N noun   J adjective   V verb   E participle   A auxiliary   K negated auxiliary   G negation   R adverb
//   D determiner   P preposition   U particle   T "to"   C "and"   O any other
import { sharedTagger } from './noun-phrases.js';
import { touchesNext, type ReadSentence } from './read-sample.js';
import { NEGATION, PARTICLES } from './telling-words.js';

export interface Span {
  sentence: ReadSentence;
  first: number;
  last: number;
}

const TAGGED_USES = 2;
const NOUNS = '(?:R?[JE]C?|[NV]U|N)*(?:N|[NV]U)';
const OBJECT = `D?${NOUNS}`;
const whole = (pattern: string) => new RegExp(`^(?:${pattern})$`);
const NOUN_PHRASE = whole(NOUNS);
const PATTERNS: [RegExp, number][] = [
  [NOUN_PHRASE, 1],
  [whole(`G${NOUNS}`), 1], // no complaints
  [whole(`VU?${OBJECT}U?(?:[PT]${OBJECT})?`), 1], // cancel a transfer
  [whole(`${NOUNS}[PC]${OBJECT}`), 0.95], // source of funds
  [whole(`ER|R?[EJ]P${OBJECT}`), 0.95], // charged twice, noisy at night
  [whole(`${NOUNS}G?R?E`), 0.92], // card not working
  [whole(`EU?${OBJECT}(?:[PT]${OBJECT})?`), 0.9], // changing my PIN
  [whole(`${NOUNS}(?:A+G?R?[EJ]|(?:K|AG)A?R?[EJV])U?(?:${OBJECT})?`), 0.85], // transfer was declined
  [whole(`J+CR?J|${NOUNS}TVU?${OBJECT}`), 0.85], // friendly and helpful, age to open an account
  [whole(`VU?[PT]${OBJECT}|(?:KV|GE)U?${OBJECT}`), 0.8], // pay by cheque, can't find my card
  [whole('RJ|GR?[EJ]U?|R?EU|RE|KVU?|VR'), 0.55], // too slow, not working
  [whole('[VJE]'), 0.35],
];

/** How surely one form of a span, given its uses, is a phrase of any kind, and a noun phrase: from 0 to 1. */
export function readingsOf(uses: Span[]): { any: number; noun: number } {
  const complete = 1 - 0.6 * (uses.filter(isCutShort).length / uses.length) ** 2;
  if (uses[0].sentence.language !== 'en') {
    const { sentence, first, last } = uses[0];
    const [opener, closer] = [sentence.words[first].is, sentence.words[last].is];
    const worth = closer.kind === 'content' ? complete * (last > first ? 1 : 0.85) : 0;
    return { any: worth, noun: opener.keys.includes(NEGATION) || last - first > 2 ? 0 : worth };
  }
  const length = Math.min(TAGGED_USES, uses.length);
  const tried = Array.from({ length }, (_, at) => {
    const { sentence, first, last } = uses[Math.floor((at * uses.length) / length)];
    return tagsOf(sentence).slice(first, last + 1);
  });
  const mean = (worthOf: (tags: string) => number) =>
    (complete * tried.reduce((sum, tags) => sum + worthOf(tags), 0)) / length;
  return {
    any: mean((tags) => PATTERNS.find(([pattern]) => pattern.test(tags))?.[1] ?? 0),
    // As a noun, "top-up" is better than "top up".
    noun: mean((tags) => (NOUN_PHRASE.test(tags) ? (tags.endsWith('U') ? 0.8 : 1) : 0)),
  };
}

/** As "exchange" is in "exchange rate". */
const isCutShort = ({ sentence, last }: Span) =>
  sentence.words[last].is.kind === 'content' &&
  touchesNext(sentence, last) &&
  sentence.words[last + 1].is.kind === 'content';

const LETTERS: Record<string, string | undefined> = {
  NOUN: 'N',
  PROPN: 'N',
  X: 'N',
  ADJ: 'J',
  VERB: 'V',
  AUX: 'A',
  ADV: 'R',
  ADP: 'P',
};
const FUNCTION_WORDS = new Map(
  Object.entries({
    D: 'a an the my your our their',
    T: 'to',
    C: 'and',
    J: 'more less',
    R: 'too',
    G: 'no not never',
    P: 'without',
    O: 'be until till since before after like than as so just really very now there here also',
  }).flatMap(([letter, words]) => words.split(' ').map((word) => [word, letter] as const)),
);
const TAKES_BARE_VERB = /\b(?:do|does|did|can|could|will|wo|would|should|make|let|help|to)(?:n['’]?t)?\b/;
const known = new WeakMap<ReadSentence, string>();

function tagsOf(sentence: ReadSentence): string {
  if (known.has(sentence)) return known.get(sentence)!;
  const { text, words } = sentence;
  const tagger = sharedTagger();
  // Stray capitals would make proper nouns.
  const small = text.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
  const tokens = tagger.readDoc(small).tokens();
  const { pos } = tagger.its as unknown as Record<'pos', () => string>;
  const tagAt = new Map<number, string>();
  let at = 0;
  const tags = tokens.out(pos);
  tokens.out().forEach((token, index) => {
    const place = small.indexOf(token, at);
    if (place < 0) return;
    tagAt.set(place, tags[index]);
    at = place + token.length;
  });
  let letters = '';
  for (const { from, to, is } of words) {
    const [word, tagged] = [small.slice(from, to), LETTERS[tagAt.get(from) ?? ''] ?? 'O'];
    let letter = FUNCTION_WORDS.get(word) ?? (is.keys.includes(NEGATION) ? 'K' : PARTICLES.has(word) ? 'U' : tagged);
    if (is.kind === 'content' && (word.includes('-') || !'NJVR'.includes(letter))) letter = 'N';
    if (letter === 'V' && /(?:ing|[^e]ed|en|lost|sent|made|paid|left|kept|stuck)$/.test(word) && word !== 'open')
      letter = 'E';
    // "Shows", "got" and "took" need a subject.
    else if (letter === 'V' && /(?:[^s]s|got|took|went|came|gave|said)$/.test(word))
      letter = /[DJ]$/.test(letters) ? 'N' : 'O';
    else if (letter === 'V' && /[DJ]$/.test(letters)) letter = 'N';
    // After a singular noun a verb would end in -s, unless an auxiliary came before that.
    else if (
      letter === 'V' &&
      letters.endsWith('N') &&
      small[from - 2] !== 's' &&
      !TAKES_BARE_VERB.test(small.slice(0, from))
    )
      letter = 'N';
    // "Work" in "does my card work" is tagged as a noun.
    else if (letter === 'N' && word === 'work' && /[AK].*N$|[GKT]$/.test(letters)) letter = 'V';
    // "Top" in "top up" is tagged as an adjective.
    letters = (letter === 'U' && word === 'up' ? letters.replace(/J$/, 'N') : letters) + letter;
  }
  known.set(sentence, letters);
  return letters;
}
