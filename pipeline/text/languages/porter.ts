// Porter (1980), "An algorithm for suffix stripping". It gives the stems of natural's version, odd cases included,
// which stored matrices and models rely on. That one spends several regular expressions on each step of each word.

type Rule = [ending: string, replacement: string];

/** The rules for each last letter, in the order given. */
function rules(list: string): (Rule[] | undefined)[] {
  const byLetter = new Array<Rule[] | undefined>(128).fill(undefined);
  for (const [ending, replacement = ''] of list.split(/\s+/).map((rule) => rule.split('>'))) {
    (byLetter[ending.charCodeAt(ending.length - 1)] ??= []).push([ending, replacement]);
  }
  return byLetter;
}

const STEP_2 = rules(`ational>ate tional>tion enci>ence anci>ance izer>ize abli>able bli>ble alli>al entli>ent eli>e
  ousli>ous ization>ize ation>ate ator>ate alism>al iveness>ive fulness>ful ousness>ous aliti>al iviti>ive biliti>ble
  logi>log`);
const STEP_3 = rules('icate>ic ative alize>al iciti>ic ical>ic ful ness');
const STEP_4 = rules('al ance ence er ic able ible ant ement ment ent ou ism ate iti ous ive ize sion>s tion>t');
/** For the kernel's stemmer. */
export const SUFFIX_RULES = [STEP_2, STEP_3, STEP_4].map((step) => step.flatMap((rules) => rules ?? []));
const NO_RULES: Rule[] = [];

const [CONSONANT, VOWEL, VOWEL_Y] = [0, 1, 2];
const [E, L, S, Y] = [...'elsy'].map((letter) => letter.charCodeAt(0));
const VOWELS = Uint8Array.from({ length: 128 }, (_, code) => Number('aeiou'.includes(String.fromCharCode(code))));

const isVowel = (code: number) => code < 128 && VOWELS[code] === 1;
const lastOf = (word: string) => word.charCodeAt(word.length - 1);
const rulesFor = (word: string, step: typeof STEP_2) => step[lastOf(word) & 127] ?? NO_RULES;

function kindAt(word: string, at: number): number {
  const code = word.charCodeAt(at);
  if (code !== Y) return isVowel(code) ? VOWEL : CONSONANT;
  return at === 0 || word.charCodeAt(at - 1) === Y || isVowel(word.charCodeAt(at - 1)) ? CONSONANT : VOWEL_Y;
}

/** The m of [C](VC)ᵐ[V], for the first `length` letters. A "y" and a vowel after it are two groups, so m has halves. */
function measure(word: string, length: number): number {
  let groups = 0;
  let previous = CONSONANT;
  for (let at = 0; at < length; at++) {
    const kind = kindAt(word, at);
    if (kind !== previous) groups++;
    previous = kind;
  }
  return (previous === CONSONANT ? groups : groups - 1) / 2;
}

function hasVowel(word: string, length: number): boolean {
  for (let at = 0; at < length; at++) if (kindAt(word, at) !== CONSONANT) return true;
  return false;
}

/** Whether the first `length` letters end as "hop" does. */
const endsShort = (word: string, length: number) =>
  length >= 3 &&
  kindAt(word, length - 3) === CONSONANT &&
  kindAt(word, length - 2) !== CONSONANT &&
  kindAt(word, length - 1) === CONSONANT &&
  !'wxy'.includes(word[length - 1]);

function withoutPlural(word: string): string {
  if (lastOf(word) !== S || word.endsWith('ss')) return word;
  return word.slice(0, word.endsWith('ies') || word.endsWith('sses') ? -2 : -1);
}

function withoutTense(word: string): string {
  if (word.endsWith('eed')) return measure(word, word.length - 3) > 0 ? word.slice(0, -1) : word;
  const length = word.length - (word.endsWith('ed') ? 2 : word.endsWith('ing') ? 3 : 0);
  if (length === word.length || !hasVowel(word, length)) return word;
  const stem = word.slice(0, length);
  if (stem.endsWith('at') || stem.endsWith('bl') || stem.endsWith('iz')) return `${stem}e`;
  if (stem[length - 1] === stem[length - 2] && !'aeioulsz'.includes(stem[length - 1])) return stem.slice(0, -1);
  return measure(stem, length) === 1 && endsShort(stem, length) ? `${stem}e` : stem;
}

function withShorterEnding(word: string, step: typeof STEP_2): string {
  for (const rule of rulesFor(word, step)) {
    const length = word.length - rule[0].length;
    if (word.endsWith(rule[0]) && measure(word, length) > 0) return word.slice(0, length) + rule[1];
  }
  return word;
}

/** Only the longest ending is tried. */
function withoutEnding(word: string): string {
  for (const rule of rulesFor(word, STEP_4)) {
    if (word.length <= rule[0].length || !word.endsWith(rule[0])) continue;
    const length = word.length - rule[0].length + rule[1].length;
    return measure(word, length) > 1 ? word.slice(0, length) : word;
  }
  return word;
}

function withoutFinalE(word: string): string {
  if (lastOf(word) !== E) return word;
  const m = measure(word, word.length - 1);
  return m > 1 || (m === 1 && !endsShort(word, word.length - 1)) ? word.slice(0, -1) : word;
}

/** The stem of an English word in small letters. */
export function porterStem(word: string): string {
  if (word.length < 3) return word;
  word = withoutTense(withoutPlural(word));
  if (lastOf(word) === Y && hasVowel(word, word.length - 1)) word = `${word.slice(0, -1)}i`;
  word = withoutFinalE(withoutEnding(withShorterEnding(withShorterEnding(word, STEP_2), STEP_3)));
  return lastOf(word) === L && word.endsWith('ll') && measure(word, word.length) > 1 ? word.slice(0, -1) : word;
}
