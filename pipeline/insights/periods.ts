import { contains, spanOf, type Period } from '../browse/calendar.js';
import { timelineOf, type DateColumn } from '../browse/timeline.js';
import { filledWith } from '../core/cells.js';
import type { Grouping } from './segments.js';

/** More points than this make a share too noisy to read. */
const MOST_POINTS = 40;
const FEWEST_IN_POINT = 150;
/** A period is partial if the dates miss more than this share of it. */
const MISSED_SHARE = 0.15;

export interface Periods extends Grouping {
  period: Period;
  points: { label: string; from: string; to: string; partial: boolean }[];
  /** Per document: the middle of its date as a day's number; NaN with no date or a stray one. */
  days: Float64Array;
  /** From the first of those days to the last. */
  span: number;
}

/** The dated ones of some documents, in calendar periods. Undefined if they have fewer than two dates. */
export function periodsOf(column: DateColumn, documents: Uint32Array, wanted?: string): Periods | undefined {
  const isUsed = new Uint8Array(column.counts.length);
  for (const document of documents) isUsed[column.codes[document]] = 1;
  const dates = column.charted.filter(({ code }) => isUsed[code]);
  if (dates.length < 2) return undefined;
  const within = { ...column, dates, charted: dates };
  const lineOf = (period?: string) => timelineOf(within, new Uint32Array(), period);
  const lines = lineOf().periods.map(lineOf);
  const most = Math.max(8, Math.min(MOST_POINTS, documents.length / FEWEST_IN_POINT));
  const { period, points } =
    lines.find((line) => line.period === wanted) ?? lines.find(({ points }) => points.length <= most) ?? lines.at(-1)!;

  const spans = points.map(({ from, to }) => ({ first: spanOf(from).first, last: spanOf(to).last }));
  const groupsOf = Array.from(column.counts, (): number[] => []);
  const dayOf = new Float64Array(column.counts.length).fill(NaN);
  for (const date of dates) {
    dayOf[date.code] = (date.first + date.last) / 2;
    groupsOf[date.code] = [spans.findIndex((span) => contains(span, date))].filter((at) => at >= 0);
  }
  const middles = dates.map(({ code }) => dayOf[code]).sort((a, b) => a - b);
  // Spreadsheets write a month as its first day, and then the last one is not cut short.
  const isCoarse = dates.every(({ date }) => date.length < 10 || date.endsWith('-01'));
  const [first, last] = [
    dates[0].first,
    Math.max(
      dates.at(-1)!.last,
      isCoarse
        ? spanOf(dates.at(-1)!.date.slice(0, dates.every(({ date }) => /^\d{4}(-01){0,2}$/.test(date)) ? 4 : 7)).last
        : -Infinity,
    ),
  ];
  const isPartial = (at: number) =>
    Math.max(0, first - spans[at].first) + Math.max(0, spans[at].last - last) >
    MISSED_SHARE * (spans[at].last - spans[at].first + 1);
  return {
    period,
    points: points.map(({ label, from, to }, at) => ({ label, from, to, partial: isPartial(at) })),
    codes: column.codes,
    groupsOf,
    count: points.length,
    days: filledWith(new Float64Array(column.codes.length), (at) => dayOf[column.codes[at]]),
    span: middles.at(-1)! - middles[0],
  };
}
