export type DateOrder = 'day' | 'month';

const MONTH_LOCALES = 'de fr es it pt nl sv da nb fi pl cs ro hu tr ru uk el id'.split(' ');
const LONGEST_DATE = 80;
const DAY_MS = 86_400_000;
const SPREADSHEET_EPOCH = Date.UTC(1899, 11, 30);
/** A two-digit year below this is in the 2000s. */
const CENTURY_TURN = 50;

const TIME =
  /(?:t|\b)\d{1,2}[:h]\d\d(?::\d\d(?:[.,]\d+)?)?(?:\s*[ap]\.?m\b\.?)?(?:\s*(?:z\b|(?:utc|gmt)?[+-]\d\d?:?(?:\d\d)?\b))?/;

const DIRECTION_MARKS = /[\u061c\u200e\u200f\u202a-\u202e]/g;
/** A numeric date and a time, with words before or after the time, and perhaps a zone. */
const STAMP =
  /^(\d{1,4}[-/.] ?\d\d?[-/.] ?\d{1,4})\.?[,،]?\s([\p{L}\p{M}. ]*)\d\d?[:.]\d\d(?:[:.]\d\d)?([\p{L}\p{M}. ]*?)((?:gmt|utc)(?:[-+−]\d\d?(?::?\d\d)?)?)?$/u;
/** Morning and afternoon in many languages, less their dots and spaces. */
const DAY_PERIOD =
  /^(?:[ap]m|[fe]m|[vn]m|vorm|nachm|uhr|klo?|[ad]p|odp|ip|d[eu]|sa|ch|pg|ptg|öö|ös|[πμ]μ|[дп]п|ص|م|午[前後]|[上中下]午|[早晚]上|凌晨|清晨|傍晚|오[전후])?$/;

/**
 * A date as people and spreadsheets write it, as "2024", "2024-03" or "2024-03-05"; undefined if it is none.
 * It is the day as written, whatever the time zone. `order` decides only where the numbers could go either way.
 */
export function parseDate(written: string, order: DateOrder = 'day'): string | undefined {
  if (written.length > LONGEST_DATE) return undefined;
  const plain = withWesternDigits(written.normalize('NFKC').replace(DIRECTION_MARKS, '')).trim().toLowerCase();
  const text = dayOfStamp(plain) ?? plain;
  if (/^\d+([.,]\d+)?$/.test(text) && !/^\d\d?\.\d{4}$/.test(text)) return fromNumber(Number(text.replace(',', '.')));

  const quarter = /^(?:q([1-4])\W*(\d{4})|(\d{4})\W*q([1-4]))$/.exec(text);
  if (quarter) return calendar(Number(quarter[2] ?? quarter[3]), Number(quarter[1] ?? quarter[4]) * 3 - 2);

  const date = text.replace(TIME, ' ').replace(/(?<=\d)(st|nd|rd|th|er)\b/g, '');
  const digits = date.match(/\d+/g) ?? [];
  const words = date.match(/[\p{L}\p{M}]{3,}/gu) ?? [];
  const month = monthAmong(words);
  if (month !== undefined) return words.length <= 4 ? withNamedMonth(digits, month) : undefined;
  if (/\p{L}/u.test(date.replace(/[年月日년월일]|\b(utc|gmt|[a-z]{1,2}[sd]t|cet|mon|tue|wed|thu|fri|sat|sun)\b/g, '')))
    return undefined;

  const [first, second, third] = digits.map(Number);
  if (digits[0]?.length === 4) return digits.length <= 3 ? calendar(first, second, third) : undefined;
  if (digits.length === 2 && digits[1].length === 4) return calendar(second, first);
  if (digits.length !== 3 || digits[2].length % 2 === 1) return undefined;
  const [dayFirst, monthFirst] = [calendar(fullYear(third), second, first), calendar(fullYear(third), first, second)];
  return order === 'day' ? (dayFirst ?? monthFirst) : (monthFirst ?? dayFirst);
}

/** The date in a stamp from a form or a chat. Before "GMT", any word or two is taken for the time of day. */
function dayOfStamp(text: string): string | undefined {
  const [, day, before, after, zone] = STAMP.exec(text) ?? [];
  if (day === undefined) return undefined;
  const words = `${before} ${after}`.trim();
  const period = words.replace(/[. ]/g, '');
  const isNamedZone = /^(?:[ap]m|午[前後]|[上下]午|오[전후])[a-z]{2,4}t$/.test(period);
  return DAY_PERIOD.test(period) || isNamedZone || (zone && words.split(/ +/).length <= 3) ? day : undefined;
}

/** Arabic, Persian, Devanagari and Bengali digits. */
const withWesternDigits = (text: string) =>
  text
    .replace(/[٠-٩۰-۹]/g, (digit) => String(digit.charCodeAt(0) % 16))
    .replace(/[०-९০-৯]/g, (digit) => String((digit.charCodeAt(0) - 6) % 16));

/** A year, 20240305, a spreadsheet's day number, or Unix time in seconds or milliseconds. */
function fromNumber(number: number): string | undefined {
  const isoDay = (time: number) => new Date(time).toISOString().slice(0, 10);
  if (number < 10_000) return Number.isInteger(number) ? calendar(number) : undefined;
  if (number < 80_000) return isoDay(SPREADSHEET_EPOCH + Math.floor(number) * DAY_MS);
  if (number < 1e6) return calendar(Math.floor(number / 100), number % 100);
  if (number < 1e8) return calendar(Math.floor(number / 1e4), Math.floor(number / 100) % 100, number % 100);
  if (number < 5e9) return isoDay(number * 1000);
  return number > 1e11 && number < 5e12 ? isoDay(number) : undefined;
}

function withNamedMonth(digits: string[], month: number): string | undefined {
  if (digits.length === 0 || digits.length > 2) return undefined;
  const [year, day] = (digits[0].length === 4 ? digits : digits.toReversed()).map(Number);
  return calendar(fullYear(year), month, day);
}

const fullYear = (year: number) => (year >= 100 ? year : year + (year < CENTURY_TURN ? 2000 : 1900));

function calendar(year: number, month?: number, day?: number): string | undefined {
  if (year < 1000 || year > 2200) return undefined;
  const real = new Date(Date.UTC(year, (month ?? 1) - 1, day ?? 1));
  if (real.getUTCMonth() + 1 !== (month ?? 1) || real.getUTCDate() !== (day ?? 1)) return undefined;
  return real.toISOString().slice(0, month === undefined ? 4 : day === undefined ? 7 : 10);
}

const ENGLISH = 'january february march april may june july august september october november december'.split(' ');
let otherMonths: Map<string, number> | undefined;

function monthAmong(words: string[]): number | undefined {
  if (words.length === 0 || words.length > 4) return undefined;
  // The last, since a weekday comes first and "mar." is Tuesday in French and Spanish.
  const last = (monthOf: (word: string) => number | undefined) => words.map(monthOf).findLast(Boolean);
  const english = (word: string) => ENGLISH.findIndex((name) => name.startsWith(word)) + 1 || undefined;
  if (words[0] !== 'mar' && last(english)) return last(english);
  return last((word) => english(word) ?? (otherMonths ??= monthNames()).get(word));
}

/** From the system's own locale data. A name that means two months is left out. */
function monthNames(): Map<string, number> {
  const names = new Map([['mrz', 3]]);
  const forms: Intl.DateTimeFormatOptions[] = [
    { month: 'long' },
    { month: 'short' },
    { month: 'long', day: 'numeric' },
  ];
  for (const format of MONTH_LOCALES.flatMap((locale) => forms.map((form) => new Intl.DateTimeFormat(locale, form)))) {
    for (let month = 1; month <= 12; month++) {
      const part = format.formatToParts(new Date(2020, month - 1, 15)).find(({ type }) => type === 'month')!;
      const name = part.value.toLowerCase().replace('.', '');
      names.set(name, (names.get(name) ?? month) === month ? month : 0);
    }
  }
  return names;
}
