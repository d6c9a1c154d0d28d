// One quick look for all that cleaning and stand-ins.ts would change. It may say yes in vain, but never no.
import * as ascii from './ascii';
import { all, BLOCK, where, within } from './blocks';

// As in clean/marks.ts.
const NAME = 1;
const BLOB = 2;
const LINK = 4;
const NOTICE = 8;
const PLACEHOLDER = 16;

const SHORTEST_BLOB = 60;
const LONGEST_PLACEHOLDER: usize = 48;
/** A bit for each of a, b, d, e, n, r and u, from 1. */
const OPENING_LETTERS = 0x244036;
/** The first bytes of "©", and of "Ⓒ" and the line separators. */
const LATIN_SIGN: u8 = 0xc2;
const OTHER_SIGN: u8 = 0xe2;

function isLetter(byte: u8): bool {
  return <u8>((byte | 32) - 97) < 26;
}

/** Whether these small letters are at a place, in either case. A space matches a zero too. */
function reads(at: usize, letters: string): bool {
  for (let place = 0; place < letters.length; place++) {
    if ((load<u8>(at + place) | 32) !== <u8>letters.charCodeAt(place)) return false;
  }
  return true;
}

function joins(byte: u8): bool {
  return byte === ascii.DOLLAR || byte === ascii.AMPERSAND || byte === ascii.APOSTROPHE;
}

/** Such as "C++", "R" or "IT". */
function startsName(at: usize, before: u8): bool {
  const first = load<u8>(at);
  const next = load<u8>(at, 1);
  if (first === ascii.PLUS) return next === ascii.PLUS && isLetter(before);
  if (first === ascii.SHARP) return isLetter(before);
  if (isLetter(before) || joins(before) || before === ascii.DOT) return false;
  if (first === ascii.CAPITAL_I) return next === ascii.CAPITAL_T && !isLetter(load<u8>(at, 2));
  // An apostrophe with no letter after it closes a quotation.
  const goesOn = next === ascii.APOSTROPHE ? isLetter(load<u8>(at, 2)) : isLetter(next) || joins(next);
  return (first === ascii.CAPITAL_C || first === ascii.CAPITAL_R) && !goesOn;
}

function isLineEnd(byte: u8): bool {
  return byte === ascii.NEW_LINE || byte === ascii.RETURN;
}

/** Whether a line opens as "none", "N/A", "untitled" or "[deleted]" does, and is as short. */
function mayBePlaceholder(line: usize, end: usize): bool {
  let at = line;
  while (load<u8>(at) === ascii.SPACE || load<u8>(at) === ascii.TAB) at++;
  const first = load<u8>(at);
  if (first === ascii.BRACKET || first === ascii.PARENTHESIS || first === ascii.ANGLE || first === ascii.SHARP) at++;
  if (((OPENING_LETTERS >> (load<u8>(at) & 31)) & 1) === 0 || !opensPlaceholder(at)) return false;
  while (at < end && at - line <= LONGEST_PLACEHOLDER && !isLineEnd(load<u8>(at))) at++;
  return at - line <= LONGEST_PLACEHOLDER;
}

function opensPlaceholder(at: usize): bool {
  if ((load<u8>(at) | 32) !== ascii.SMALL_N) {
    if (reads(at, 'un')) return reads(at, 'unav') || reads(at, 'undef') || reads(at, 'untit');
    return (
      reads(at, 'abstract ') || reads(at, 'deleted') || reads(at, 'removed') || reads(at, 'blank') || reads(at, 'empty')
    );
  }
  if (reads(at, 'no')) return reads(at, 'no ') || reads(at, 'none') || reads(at, 'not a');
  return !isLetter(load<u8>(at, 2)) || !isLetter(load<u8>(at, 3)) || reads(at, 'null');
}

function markAt(at: usize, text: usize, end: usize): i32 {
  const byte = load<u8>(at);
  const next = load<u8>(at, 1);
  if (isLineEnd(byte)) return mayBePlaceholder(at + 1, end) ? PLACEHOLDER : 0;
  if (byte === ascii.SLASH) {
    const followsDomain = load<u8>(at - 3) === ascii.DOT || load<u8>(at - 4) === ascii.DOT;
    return followsDomain || load<u8>(at - 1) === ascii.COLON ? LINK : 0;
  }
  if (byte === LATIN_SIGN) return next === 0xa9 ? NOTICE : 0;
  if (byte === OTHER_SIGN) {
    if (next === 0x80) return (load<u8>(at, 2) | 1) === 0xa9 ? PLACEHOLDER : 0;
    return (next | 1) === 0x93 ? NOTICE : 0;
  }
  if (byte === ascii.PARENTHESIS) return load<u8>(at, 2) === ascii.CLOSING ? NOTICE : 0;
  if ((byte | 32) === ascii.SMALL_W) return reads(at - 2, 'www') ? LINK : 0;
  if ((byte | 32) === ascii.SMALL_Y) return reads(at - 3, 'copyright') ? NOTICE : 0;
  if (byte === ascii.SMALL_H) return reads(at, 'hts res') ? NOTICE : 0;
  return startsName(at, at > text ? load<u8>(at - 1) : 0) ? NAME : 0;
}

/** The marks of a text, which two blocks of zeros must follow. */
export function surveyText(text: usize, end: usize): i32 {
  let marks = mayBePlaceholder(text, end) ? PLACEHOLDER : 0;
  let run = 0;
  let longestRun = 0;
  for (let at = text; at < end; at += BLOCK) {
    const block = v128.load(at);
    const next = v128.load(at, 1);
    const small = v128.or(block, all(32));
    const smallNext = v128.or(next, all(32));

    const gaps = ~i8x16.bitmask(inline.always(within(block, 33, 94))) & 0xffff;
    longestRun = max(longestRun, run + ctz(gaps | 0x10000));
    run = select(run + 16, clz(gaps) - 16, gaps === 0);

    const capitals = v128.or(
      v128.or(where(block, ascii.CAPITAL_C), where(block, ascii.CAPITAL_R)),
      where(block, ascii.CAPITAL_I),
    );
    let places = v128.andnot(capitals, inline.always(within(next, ascii.SMALL_A, 26)));
    places = v128.or(places, v128.or(where(block, ascii.PLUS), where(block, ascii.SHARP)));
    places = v128.or(places, v128.or(where(block, ascii.NEW_LINE), where(block, ascii.RETURN)));
    places = v128.or(places, v128.or(where(block, LATIN_SIGN), where(block, OTHER_SIGN)));
    places = v128.or(places, where(block, ascii.SLASH));
    places = v128.or(places, v128.and(where(block, ascii.PARENTHESIS), where(smallNext, ascii.SMALL_C)));
    places = v128.or(places, v128.and(where(small, ascii.SMALL_W), where(next, ascii.DOT)));
    places = v128.or(places, v128.and(where(small, ascii.SMALL_Y), where(smallNext, ascii.SMALL_R)));
    places = v128.or(places, v128.and(where(block, ascii.SMALL_H), where(v128.load(at, 2), ascii.SMALL_S)));
    for (let bits = i8x16.bitmask(places); bits !== 0; bits &= bits - 1) marks |= markAt(at + ctz(bits), text, end);
  }
  return longestRun >= SHORTEST_BLOB ? marks | BLOB : marks;
}
