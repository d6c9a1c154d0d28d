// A quick look for what stand-ins.ts would change. It may say yes in vain, but never no.
import { BLOCK } from './table';

const PLUS: u8 = 43;
const SHARP: u8 = 35;
const CAPITAL_C: u8 = 67;
const CAPITAL_I: u8 = 73;
const CAPITAL_R: u8 = 82;
const CAPITAL_T: u8 = 84;

export function within(block: v128, first: i8, count: i8): v128 {
  return i8x16.lt_u(i8x16.sub(block, i8x16.splat(first)), i8x16.splat(count));
}

function isLetter(byte: u8): bool {
  return <u8>((byte | 32) - 97) < 26;
}

/** "$", "&" or an apostrophe. */
function joins(byte: u8): bool {
  return byte === 36 || byte === 38 || byte === 39;
}

function startsName(at: usize, before: u8): bool {
  const first = load<u8>(at);
  const next = load<u8>(at, 1);
  if (first === PLUS) return next === PLUS && isLetter(before);
  if (first === SHARP) return isLetter(before);
  if (isLetter(before) || joins(before) || before === 46) return false;
  if (first === CAPITAL_I) return next === CAPITAL_T && !isLetter(load<u8>(at, 2));
  return (first === CAPITAL_C || first === CAPITAL_R) && !isLetter(next) && !joins(next);
}

/** Whether a text, which zeros must follow, may hold a name such as "C++", "R" or "IT". */
export function mayHoldName(text: usize, end: usize): bool {
  for (let at = text; at < end; at += BLOCK) {
    const block = v128.load(at);
    const capitals = inline.always(v128.andnot(within(block, 65, 26), within(v128.load(at, 1), 97, 26)));
    const signs = v128.or(i8x16.eq(block, i8x16.splat(PLUS)), i8x16.eq(block, i8x16.splat(SHARP)));
    for (let marks = i8x16.bitmask(v128.or(capitals, signs)); marks !== 0; marks &= marks - 1) {
      const place = at + ctz(marks);
      if (startsName(place, place > text ? load<u8>(place - 1) : 0)) return true;
    }
  }
  return false;
}
