import { UNSPACED } from '../text/words.js';
import type { Phrase, Use } from './mine-phrases.js';
import { isNounPhrase } from './noun-phrases.js';

const TAGGED_USES = 3;
const FORMS_TRIED = 3;
/** A plural with this share of the singular's uses is shown in its place: "cars", not "car". */
const LEAST_PLURALS = 0.2;
/** Words with this share of their uses beside one same word are a fragment, as "Kong" is. */
const FRAGMENT_SHARE = 0.75;
/** English nouns that say nothing on their own, whatever the subject. */
const VAGUE = new Set(
  `thing people person time year month week day today tonight yesterday way lot kind sort part number case point fact
  example question answer problem issue reason idea help thank advance reply post article paper study result finding
  approach method effect use need information info work end place bit guy man one mln pct inc corp ltd co`.split(/\s+/),
);

/** A phrase as it would be shown, and how well that serves as the name of something, from 0 to 1. */
export interface Name {
  text: string;
  soundness: number;
}

export function nameOf({ uses, words }: Phrase): Name {
  const forms = groups(uses, (use) => written(use).toLowerCase());
  let best = { form: forms[0], soundness: 0 };
  for (const form of forms.slice(0, FORMS_TRIED)) {
    const share = form[1].length / forms[0][1].length;
    if (share <= best.soundness ** 2) break;
    const soundness = nounShare(form[1]) * Math.sqrt(share);
    if (soundness > best.soundness) best = { form, soundness };
  }
  const [text, own] = best.form;
  const isEnglish = own[0].language === 'en';
  const plural = forms.find(([other]) => other === `${text}s` || other === text.replace(/y$/, 'ies'));
  const isPlural = isEnglish && plural && plural[1].length >= own.length * LEAST_PLURALS && spell(own) === text;
  const isVague = isEnglish && words === 1 && (VAGUE.has(text) || VAGUE.has(text.replace(/s$/, '')));
  return {
    text: spell(isPlural ? plural[1] : own),
    soundness: best.soundness * (isVague ? 0.1 : 1) * (isFragment(uses) ? 0.4 : 1),
  };
}

const written = ({ sentence, from, to }: Use) => sentence.slice(from, to);

function nounShare(uses: Use[]): number {
  if (uses[0].language !== 'en') {
    // With no tagger: an adjective or a verb seldom opens a run of content words, and one sign is seldom a name.
    const text = written(uses[0]);
    if (UNSPACED.test(text)) return text.length === 1 ? 0.3 : 1;
    return Math.min(1, 0.2 + uses.filter(({ previous }) => !previous).length / uses.length);
  }
  const running = uses.filter((use) => use.running);
  const pool = running.length > 0 ? running : uses;
  const length = Math.min(TAGGED_USES, pool.length);
  const tried = Array.from({ length }, (_, at) => pool[Math.floor((at * pool.length) / length)]);
  return (tried.filter(isNounPhrase).length / length) ** 1.5;
}

function isFragment(uses: Use[]): boolean {
  return (['previous', 'next'] as const).some((side) => {
    const [[neighbour, beside]] = groups(uses, (use) => use[side] ?? '');
    return neighbour !== '' && beside.length > 1 && beside.length >= uses.length * FRAGMENT_SHARE;
  });
}

/** The commonest spelling in running text. */
function spell(uses: Use[]): string {
  const running = uses.filter((use) => use.running);
  if (running.length > 0) return groups(running, written)[0][0];
  return groups(uses, (use) => {
    const text = written(use);
    if (!/\p{Ll}/u.test(use.sentence)) return text.toLowerCase();
    // A sentence that opens with "Tony Blair" shows a name, and a heading that holds it shows nothing.
    const isName = /\s\p{Lu}/u.test(text) && /\s\p{Ll}{5}/u.test(use.sentence);
    return isName ? text : text.replace(/(?<![\p{L}\p{N}])\p{Lu}\p{Ll}+(?!\p{L})/gu, (word) => word.toLowerCase());
  })[0][0];
}

/** The largest first. */
function groups(uses: Use[], keyOf: (use: Use) => string): [string, Use[]][] {
  const found = new Map<string, Use[]>();
  for (const use of uses) {
    const key = keyOf(use);
    if (!found.get(key)?.push(use)) found.set(key, [use]);
  }
  return [...found].sort((a, b) => b[1].length - a[1].length);
}
