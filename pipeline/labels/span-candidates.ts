import { addTo, groupsOf } from '../core/lists.js';
import { lazily, type Candidate, type LeafWords, type Name } from './candidates.js';
import { hasShorthand, isVague } from './names.js';
import { readingsOf, type Span } from './phrase-patterns.js';
import { shareWith, touchesNext, type ReadSentence } from './read-sample.js';
import type { Speller } from './spelling.js';

const LONGEST_SPAN = 6;
const MOST_KEYS = 4;
const FORMS_TRIED = 4;
/** What is left of a form's worth for each word that only joins the others. */
const JOINING_WORD = 0.96;
const NO_NAME: Name = { text: '', soundness: 0 };

/**
 * For short texts, which ask, praise or complain: the spans within a clause that members really wrote, of telling words
 * and those that join them. Spans with the same telling words are one candidate.
 */
export function spanCandidates(leaf: Omit<LeafWords, 'candidates'>, spell: Speller): Candidate[] {
  const { sample } = leaf;
  const spans = new Map<string, Span[]>();
  for (const sentence of sample.sentences) collect(sentence, leaf, spans);
  return [...spans].flatMap(([joined, uses]) => {
    const keys = joined.split(' ');
    const writers = new Set(uses.map(({ sentence }) => sentence.place)).size;
    if (writers < (sample.keys.length >= 8 ? 2 : 1) || !hasContent(uses[0])) return [];
    const coverage = shareWith(sample, keys);
    // Words that are often in one text, but seldom side by side, may not belong together.
    const cohesion = (writers / (coverage * sample.keys.length)) ** 0.08;
    const names = lazily(() => namesOf(uses, cohesion, spell));
    return { keys, coverage, name: () => names().any, noun: () => names().noun };
  });
}

function collect(
  sentence: ReadSentence,
  { values, isFraming }: Pick<LeafWords, 'values' | 'isFraming'>,
  spans: Map<string, Span[]>,
): void {
  const { words } = sentence;
  const tells = words.map(({ is }) => is.keys.some((key) => values.has(key)));
  const canBound = (at: number) => (tells[at] || words[at].is.kind === 'content') && !isFraming(words[at].is.key);
  for (let first = 0; first < words.length; first++) {
    if (!canBound(first)) continue;
    const keys = new Set<string>();
    for (let last = first, others = 0; last < first + LONGEST_SPAN; last++) {
      const { kind, keys: own } = words[last].is;
      // One word that tells nothing here may be needed to make a phrase.
      if (kind === 'barred' || kind === 'number' || (kind === 'content' && !tells[last] && ++others > 1)) break;
      if (own.some((key) => keys.has(key)) || (kind === 'content' && own.length === 0)) break;
      for (const key of own) keys.add(key);
      if (keys.size > MOST_KEYS) break;
      const isWorthIt = canBound(last) && (others === 0 || keys.size > 1);
      if (isWorthIt) addTo(spans, [...keys].sort().join(' '), { sentence, first, last });
      if (!touchesNext(sentence, last)) break;
    }
  }
}

const hasContent = ({ sentence, first, last }: Span) =>
  sentence.words.slice(first, last + 1).some(({ is }) => is.kind === 'content');

const textOf = ({ sentence: { text, words }, first, last }: Span) => text.slice(words[first].from, words[last].to);

/** The best of a candidate's forms: a common, short one that reads as a phrase. */
function namesOf(uses: Span[], cohesion: number, spell: Speller): { any: Name; noun: Name } {
  const forms = groupsOf(uses, (use) => textOf(use).toLowerCase());
  // The rarer forms of one word may mean something else: "topping" is no "top".
  const isLoneWord = uses.every(
    ({ sentence, first, last }) => first === last && sentence.words[first].is.keys.length === 1,
  );
  const mostUses = forms[0][1].length;
  const worthOf = ([, own]: (typeof forms)[number]) => {
    const joining = own[0].sentence.words.slice(own[0].first, own[0].last).filter(({ is }) => is.keys.length === 0);
    return (
      (own.length / mostUses) ** (isLoneWord ? 0.3 : 0.1) * JOINING_WORD ** joining.length * (own.length > 1 ? 1 : 0.9)
    );
  };
  const best = { any: NO_NAME, noun: NO_NAME };
  for (const form of forms.sort((a, b) => worthOf(b) - worthOf(a)).slice(0, FORMS_TRIED)) {
    const [text, own] = form;
    const worth = cohesion * worthOf(form) * (isVague(text) ? 0.4 : hasShorthand(text) ? 0.6 : 1);
    if (worth <= best.noun.soundness) break;
    const readings = readingsOf(own);
    for (const kind of ['any', 'noun'] as const) {
      const soundness = worth * readings[kind];
      if (soundness > best[kind].soundness) best[kind] = { text: spell(own[0]), soundness };
    }
  }
  return best;
}
