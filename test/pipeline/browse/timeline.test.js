import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isoDay, PERIODS } from '../../../pipeline/browse/calendar.js';
import { codeColumn } from '../../../pipeline/browse/columns.js';
import { dateColumn, timelineOf } from '../../../pipeline/browse/timeline.js';

const chart = (dates, period) =>
  timelineOf(dateColumn(codeColumn(dates, (date) => date)), Uint32Array.from(dates.keys()), period);
const days = (count, step) => Array.from({ length: count }, (_, at) => isoDay(19_723 + at * step));

test.each([
  ['a month of days', days(30, 1), 'day', 30, 0],
  ['two years of days', days(73, 10), 'month', 24, 0],
  ['a stray 1900', [...days(30, 1), '1900-01-01', ''], 'day', 30, 2],
  ['bare years', ['2001', '2004'], 'year', 4, 0],
  ['months written as days', ['2024-01-01', '2024-02-01', '2024-03-01'], 'month', 3, 0],
  ['days and many bare years', [...days(10, 1), ...Array(10).fill('2022')], 'year', 3, 0],
  ['days and one bare year', [...days(30, 1), '2024'], 'day', 30, 1],
  ['no dates', ['', ''], 'year', 0, 2],
])('%s', (_, dates, period, length, undated) => {
  expect(chart(dates, 'fortnight')).toMatchObject({ period, points: { length }, undated });
});

test('any dates give a bounded chart with no gaps, in which each document counts once', () => {
  const day = fc.oneof(fc.integer({ min: 19_000, max: 19_400 }), fc.integer({ min: -350_000, max: 80_000 }));
  const date = fc.tuple(day, fc.constantFrom(0, 4, 7, 10, 10, 10)).map(([day, length]) => isoDay(day).slice(0, length));
  const property = fc.property(fc.array(date, { maxLength: 40 }), fc.constantFrom(...PERIODS), (dates, wanted) => {
    const { period, periods, points, undated } = chart(dates, wanted);
    expect(periods).toContain(period);
    expect(period === wanted).toBe(periods.includes(wanted));
    expect(points.length).toBeLessThanOrEqual(600);
    expect(points.reduce((sum, { inScope }) => sum + inScope, undated)).toBe(dates.length);
    expect(points.slice(1).every(({ from }, at) => Date.parse(from) - Date.parse(points[at].to) === 864e5)).toBe(true);
  });
  fc.assert(property, { seed: 1 });
});
