import { groupsOf } from '../core/lists.js';
import type { Name } from './candidates.js';
import { written, type Phrase, type Use } from './mine-phrases.js';
import { nounShare, pluralOf, uncountedness } from './nouns.js';

const FORMS_TRIED = 3;
/** A plural with this share of the singular's uses is shown in its place: "cars", not "car". */
const MIN_PLURALS = 0.18;
/** Words with this share of their uses beside one same word are a fragment, as "Kong" is. */
const FRAGMENT_SHARE = 0.75;
/** What one word is worth beside a phrase, unless it is a subject's name. */
const LONE_WORD = 0.48;
/** English nouns that say nothing on their own, whatever the subject. */
const VAGUE = new Set(
  `thing people person time year month week day today tonight yesterday way lot kind sort part number case point fact
  example question answer problem issue reason idea help thank advance reply post article paper study result finding
  approach method effect use need information info work end place bit guy man one chapter note preface inc corp co`.split(
    /\s+/,
  ),
);
const DATE =
  /\b(?:january|february|march|april|june|july|august|september|october|november|december|(?:mon|tues|wednes|thurs|fri|satur|sun)day|(?:last|next) (?:year|month|week)|(?:dai|week|month|quarter|year)ly$)\b/;
/** Whom the news quotes, whatever it is about. */
const SPEAKER = /(?:spokes\w+|chief executives?|officials?|analysts?)$/;
/** A word with no vowel that is no acronym: "cts", "Qtly". */
const SHORTHAND = /(?:^| )[B-DF-HJ-NP-TV-XZb-df-hj-np-tv-xz][b-df-hj-np-tv-xz]+(?:ly)?(?: |$)/;
const SENTENCE_END = /[.!?。！？؟।]["'”’)»」]?$/;

/** Picks among a phrase's forms, such as "encrypted" and "encryption", and judges the best. */
export function nameOf(phrase: Phrase): Name {
  const { words } = phrase;
  // "Rugby Football Union" says nothing about the noun "rugby".
  const small = phrase.uses.filter(({ sentence, from }) => !/\p{Lu}/u.test(sentence[from]));
  const uses =
    small.length >= Math.max(2, phrase.uses.filter(({ running }) => running).length / 4) ? small : phrase.uses;
  const forms = groupsOf(uses, (use) => written(use).toLowerCase());
  const isCommonEnglish = (form: string, own: Use[]) => own[0].language === 'en' && spell(own) === form;
  let [[form, own], soundness] = [forms[0], 0];
  for (const [other, its] of forms.slice(0, FORMS_TRIED)) {
    const usual = Math.sqrt(its.length / forms[0][1].length);
    if (usual <= soundness) break;
    const telling =
      words > 1 ? 1 : isCommonEnglish(other, its) ? uncountedness(other, its, uses) : singularity(other, its, uses);
    const worth = usual * nounShare(its) * (LONE_WORD + (1 - LONE_WORD) * telling);
    if (worth > soundness) [form, own, soundness] = [other, its, worth];
  }
  const plural = forms.find(([other]) => other === pluralOf(form))?.[1] ?? [];
  const text = spell(plural.length >= own.length * MIN_PLURALS && isCommonEnglish(form, own) ? plural : own);
  const { language } = own[0];
  soundness *= wholeness(uses) * generality(text, language) * (language === 'en' ? plainness(text, own) : 1);
  return { text, soundness };
}

/** With no tagger, a common noun that is used in one form alone may be a subject: "football", but not "joueurs". */
const singularity = (form: string, own: Use[], all: Use[]): number =>
  own[0].language !== 'en' && own.length > 0.95 * all.length && !/[sx]$/.test(form) && spell(own) === form ? 0.5 : 0;

const shareOf = (uses: Use[], test: (use: Use) => unknown) => uses.filter(test).length / uses.length;

/** Low for a fragment, a title such as "Sergeant", a unit such as "5 mln", a figure's heading such as "Revs 5", and what is only in tables and headings. */
function wholeness(uses: Use[]): number {
  const isFragment = (['previous', 'next'] as const).some((side) => {
    const [[neighbour, beside]] = groupsOf(uses, (use) => use[side] ?? '');
    return neighbour !== '' && beside.length > 1 && beside.length >= uses.length * FRAGMENT_SHARE;
  });
  const asTitle = shareOf(uses, ({ sentence, from, to, next, running, language }) => {
    return next && running && language !== 'de' && /^\p{Lu}{2}$/u.test(sentence[from] + sentence[to + 1]);
  });
  const asUnit = shareOf(uses, ({ counted }) => counted);
  const asHeading = shareOf(uses, ({ sentence, to }) => /^ \d/.test(sentence.slice(to, to + 2)));
  const inSentences = shareOf(uses, ({ sentence }) => SENTENCE_END.test(sentence.slice(-2)));
  return (
    (isFragment || asTitle > 0.5 ? 0.25 : 1) *
    (1 - Math.max(asUnit, asHeading) ** 2) *
    Math.min(1, 0.4 + 2 * inSentences)
  );
}

/** A subject says more than one of its players: "rugby" before "Wales", and both before "coach Ann Lee". */
function generality(text: string, language: string): number {
  // German gives every noun a capital.
  if (language === 'de' || !/\p{Lu}\p{Ll}/u.test(text)) return 1;
  if (!text.includes(' ')) return 0.9;
  return /^\p{Ll}/u.test(text) ? 0.3 : 0.5;
}

export const isVague = (small: string): boolean =>
  VAGUE.has(small) || VAGUE.has(small.replace(/s$/, '')) || DATE.test(small) || SPEAKER.test(small);

export const hasShorthand = (text: string): boolean => SHORTHAND.test(text);

/** Low for English that tells a reader little. */
function plainness(text: string, uses: Use[]): number {
  const small = text.toLowerCase();
  if (isVague(small)) return 0.1;
  if (hasShorthand(text)) return 0.3;
  // As "trading" does in "trading partners", and "air" in "air power", it mostly leads up to another noun.
  const leading = shareOf(uses, ({ next }) => next);
  return small.endsWith('ing') && leading > 0.4 ? 0.4 : leading > 0.75 && !small.includes(' ') ? 0.6 : 1;
}

/** The commonest spelling in running text. */
function spell(uses: Use[]): string {
  const running = uses.filter((use) => use.running);
  if (running.length > 0) return groupsOf(running, written)[0][0];
  return groupsOf(uses, (use) => {
    const text = written(use);
    if (!/\p{Ll}/u.test(use.sentence)) return text.toLowerCase();
    // A sentence that opens with "Tony Blair" shows a name, and a heading that holds it shows nothing.
    const isName = /\s\p{Lu}/u.test(text) && /\s\p{Ll}{5}/u.test(use.sentence);
    return isName ? text : text.replace(/(?<![\p{L}\p{N}])\p{Lu}\p{Ll}+(?!\p{L})/gu, (word) => word.toLowerCase());
  })[0][0];
}
