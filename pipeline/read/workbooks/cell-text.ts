// A workbook holds dates, times and durations alike as days since its day zero. Only a cell's format tells them apart.
import { dateText } from '../records/flatten.js';

export type NumberKind = 'number' | 'date' | 'duration';

export const DAY_SECONDS = 86_400;
const LONGEST_DURATION_DAYS = 366;
const [ZERO_1900, ZERO_1904, YEAR_10000] = ['1899-12-30', '1904-01-01', '+010000-01-01'].map(Date.parse);
/** Excel counts a 29 February 1900, which never was. */
const FALSE_LEAP_DAY = 60;

/** The first and last numbers of the formats that a file need not spell out. Those from 27 are East Asian and Thai. */
const BUILT_IN: [number, number, NumberKind][] = [
  [14, 17, 'date'],
  [18, 21, 'duration'],
  [22, 22, 'date'],
  [27, 36, 'date'],
  [45, 47, 'duration'],
  [50, 58, 'date'],
  [71, 81, 'date'],
];

/** What the numbers in a format stand for. A time of day counts as a duration since midnight. */
export function kindOfFormat(id: number, code: string | undefined): NumberKind {
  if (code === undefined) return BUILT_IN.find(([first, last]) => id >= first && id <= last)?.[2] ?? 'number';
  const bare = code.replace(/"[^"]*"|[\\_*].|\[(?!(?:h+|m+|s+)\])[^[\]]*\]|general|standard/gi, '').split(';')[0];
  if (/[#?]|0/.test(bare.replace(/s\]?[.,]0+/i, 's'))) return 'number';
  if (/[dy]/i.test(bare)) return 'date';
  if (/[hs]|\[m/i.test(bare)) return 'duration';
  return /m/i.test(bare) ? 'date' : 'number';
}

export function numberText(value: number): string {
  if (!Number.isFinite(value)) return '';
  // A spreadsheet shows 15 digits. Any more are the noise of binary fractions.
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(15)));
}

/** A number as it is; a date in ISO form; a time or duration as hours, minutes and seconds. */
export function serialText(days: number, kind: NumberKind, from1904: boolean): string {
  if (kind === 'number' || !Number.isFinite(days)) return numberText(days);
  const seconds = Math.round(days * DAY_SECONDS);
  const isDateless = kind === 'duration' ? Math.abs(days) < LONGEST_DURATION_DAYS : Math.floor(days) === 0;
  if (isDateless) return elapsedText(seconds);
  const zero = from1904 ? ZERO_1904 : ZERO_1900 + (days > 0 && days < FALSE_LEAP_DAY ? DAY_SECONDS * 1000 : 0);
  return momentText(zero + seconds * 1000) || numberText(days);
}

/** ISO 8601 with no time zone, or nothing if the moment is beyond the calendar. */
export const momentText = (milliseconds: number): string =>
  milliseconds < YEAR_10000 ? dateText(new Date(milliseconds)).replace(/Z$/, '') : '';

/** A moment that a file spells in ISO form, written as the others are. */
export function isoText(written: string): string {
  const text = written.trim().replace(/^(1899-12-3[01])?T/, '');
  return text.replace(/\.0+(?=Z?$)/, '').replace(/T00:00(:00)?Z?$/, '');
}

export function elapsedText(seconds: number): string {
  const length = Math.abs(seconds);
  const parts = [length / 3600, (length / 60) % 60, length % 60];
  return (seconds < 0 ? '-' : '') + parts.map((part) => String(Math.floor(part)).padStart(2, '0')).join(':');
}

export const truthText = (value: boolean): string => (value ? 'TRUE' : 'FALSE');
