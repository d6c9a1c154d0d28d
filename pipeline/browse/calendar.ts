import { InputError } from '../core/errors.js';

const DAY_MS = 86_400_000;
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

export const PERIODS = ['day', 'week', 'month', 'quarter', 'year', 'decade'] as const;
export type Period = (typeof PERIODS)[number];

/** A stretch of days, counted from 1970, both ends included. */
export interface Span {
  first: number;
  last: number;
}

const dateOf = (day: number) => new Date(day * DAY_MS);
export const isoDay = (day: number): string => dateOf(day).toISOString().slice(0, 10);

/** The days of "2024", "2024-03" or "2024-03-05". */
export function spanOf(date: string): Span {
  const day = Date.parse(`${date}-01-01`.slice(0, 10)) / DAY_MS;
  if (Number.isNaN(day) || !isoDay(day).startsWith(date)) {
    throw new InputError(`There is no date "${date}". Give one as 2024, 2024-03 or 2024-03-05.`);
  }
  return periodAround(day, date.length === 4 ? 'year' : date.length === 7 ? 'month' : 'day');
}

export const contains = (outer: Span, inner: Span): boolean => outer.first <= inner.first && inner.last <= outer.last;

/** The calendar period that a day falls in. Weeks start on Monday. */
export function periodAround(day: number, period: Period): Span {
  if (period === 'day') return { first: day, last: day };
  const date = dateOf(day);
  if (period === 'week') {
    const first = day - ((date.getUTCDay() + 6) % 7);
    return { first, last: first + 6 };
  }
  const length = { month: 1, quarter: 3, year: 12, decade: 120 }[period];
  const month = date.getUTCFullYear() * 12 + date.getUTCMonth();
  const startOf = (month: number) => new Date(0).setUTCFullYear(0, month, 1) / DAY_MS;
  const opening = month - (month % length);
  return { first: startOf(opening), last: startOf(opening + length) - 1 };
}

export function labelOf({ first }: Span, period: Period): string {
  const date = dateOf(first);
  const [year, month] = [date.getUTCFullYear(), date.getUTCMonth()];
  const day = `${date.getUTCDate()} ${MONTHS[month]} ${year}`;
  return {
    day,
    week: `Week of ${day}`,
    month: `${MONTHS[month]} ${year}`,
    quarter: `Q${Math.floor(month / 3) + 1} ${year}`,
    year: `${year}`,
    decade: `${year}s`,
  }[period];
}
