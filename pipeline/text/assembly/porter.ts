// languages/porter.ts for words of ASCII letters, step for step. The host gives it that one's rules.
import { SMALL_A, SMALL_E, SMALL_I, SMALL_L, SMALL_S, SMALL_W, SMALL_X, SMALL_Y, SMALL_Z } from './ascii';

export const LONGEST_STEMMED: usize = 40;
/** The word in hand. Zeros come before it, so that its last eight bytes can always be read as one number. */
export const STEM = memory.data(96, 16) + 16;
let length: usize = 0;

/** For each step and last letter: a count, then rules as an ending, a replacement and their lengths. */
const RULE_BYTES: usize = 24;
const LIST_BYTES: usize = 8 + 16 * RULE_BYTES;
const RULES = memory.data(3 * 26 * <i32>LIST_BYTES, 8);

const CONSONANT = 0;
const VOWEL = 1;
const VOWEL_Y = 2;
/** A bit for each of a, e, i, o and u. */
const VOWELS = 0x104111;

function listOf(step: i32, letter: u8): usize {
  return RULES + (<usize>step * 26 + letter - SMALL_A) * LIST_BYTES;
}

export function addSuffixRule(step: i32, at: usize, ending: usize, replacement: usize): void {
  const list = listOf(step, load<u8>(at + ending - 1));
  const rule = list + 8 + load<usize>(list) * RULE_BYTES;
  store<usize>(list, load<usize>(list) + 1);
  memory.copy(rule, at, ending);
  memory.copy(rule + 8, at + ending, replacement);
  store<usize>(rule, ending, 16);
  store<usize>(rule, replacement, 20);
}

function letterAt(at: usize): u8 {
  return load<u8>(STEM + at);
}

function isVowel(letter: u8): bool {
  return ((VOWELS >> (<i32>letter - SMALL_A)) & 1) === 1;
}

function endsWith(ending: string): bool {
  for (let back = 1; back <= ending.length; back++) {
    if (letterAt(length - back) !== <u8>ending.charCodeAt(ending.length - back)) return false;
  }
  return true;
}

function kindAt(at: usize): i32 {
  const letter = letterAt(at);
  if (letter !== SMALL_Y) return isVowel(letter) ? VOWEL : CONSONANT;
  return at === 0 || letterAt(at - 1) === SMALL_Y || isVowel(letterAt(at - 1)) ? CONSONANT : VOWEL_Y;
}

/** Twice the m of the first `letters`. */
function halves(letters: usize): i32 {
  let groups = 0;
  let previous = CONSONANT;
  for (let at: usize = 0; at < letters; at++) {
    const kind = inline.always(kindAt(at));
    groups += i32(kind !== previous);
    previous = kind;
  }
  return previous === CONSONANT ? groups : groups - 1;
}

function hasVowel(letters: usize): bool {
  for (let at: usize = 0; at < letters; at++) if (kindAt(at) !== CONSONANT) return true;
  return false;
}

function endsShort(letters: usize): bool {
  if (letters < 3 || kindAt(letters - 3) !== CONSONANT || kindAt(letters - 2) === CONSONANT) return false;
  const last = letterAt(letters - 1);
  return kindAt(letters - 1) === CONSONANT && last !== SMALL_W && last !== SMALL_X && last !== SMALL_Y;
}

function dropPlural(): void {
  if (letterAt(length - 1) !== SMALL_S || endsWith('ss')) return;
  length -= endsWith('ies') || endsWith('sses') ? 2 : 1;
}

function dropTense(): void {
  if (endsWith('eed')) {
    if (halves(length - 3) > 0) length--;
    return;
  }
  const kept = length - (endsWith('ed') ? 2 : endsWith('ing') ? 3 : 0);
  if (kept === length || !hasVowel(kept)) return;
  length = kept;
  const last = letterAt(length - 1);
  const mayDouble = isVowel(last) || last === SMALL_L || last === SMALL_S || last === SMALL_Z;
  if (endsWith('at') || endsWith('bl') || endsWith('iz')) store<u8>(STEM + length++, SMALL_E);
  else if (last === letterAt(length - 2) && !mayDouble) length--;
  else if (halves(length) === 2 && endsShort(length)) store<u8>(STEM + length++, SMALL_E);
}

/** In the last step only the longest ending is tried, and a replacement is the start of its ending. */
function applyRules(step: i32): void {
  const list = listOf(step, letterAt(length - 1));
  const tail = load<u64>(STEM + length - 8);
  for (let rule = list + 8, end = rule + load<usize>(list) * RULE_BYTES; rule < end; rule += RULE_BYTES) {
    const ending = load<usize>(rule, 16);
    if (tail >>> (64 - 8 * ending) !== load<u64>(rule)) continue;
    const kept = length - ending;
    const replaced = kept + load<usize>(rule, 20);
    if (step === 2) {
      if (kept === 0) continue;
      if (halves(replaced) > 2) length = replaced;
      return;
    }
    if (halves(kept) <= 0) continue;
    store<u64>(STEM + kept, load<u64>(rule, 8));
    length = replaced;
    return;
  }
}

/** Leaves the stem of a word at `STEM`, and gives its length. */
export function stem(word: usize, letters: usize): usize {
  for (let at: usize = 0; at < letters; at += 16) v128.store(STEM + at, v128.load(word + at));
  length = letters;
  if (length < 3) return length;
  dropPlural();
  dropTense();
  if (letterAt(length - 1) === SMALL_Y && hasVowel(length - 1)) store<u8>(STEM + length - 1, SMALL_I);
  for (let step = 0; step < 3; step++) applyRules(step);
  if (letterAt(length - 1) === SMALL_E) {
    const measure = halves(length - 1);
    if (measure > 2 || (measure === 2 && !endsShort(length - 1))) length--;
  }
  if (endsWith('ll') && halves(length) > 2) length--;
  return length;
}
