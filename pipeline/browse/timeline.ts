import { contains, isoDay, labelOf, periodAround, PERIODS, spanOf, type Period, type Span } from './calendar.js';
import { countValues, type CodedColumn } from './columns.js';
import { stringAt } from '../core/packed-strings.js';

const MAX_POINTS = 600;
const MAX_POINTS_BY_DEFAULT = 80;
/** A period suits if this share of the dates is precise enough for it. */
const PRECISE_SHARE = 0.9;
/** At either end, up to this share of the dates may be strays. */
const STRAY_SHARE = 0.1;
const MIN_STRAY_GAP_DAYS = 3 * 365;

/** One of a column's dates, with its value's number and its number of documents. */
export interface CountedDate extends Span {
  date: string;
  code: number;
  count: number;
}

export interface DateColumn extends CodedColumn {
  /** The earliest first. */
  dates: CountedDate[];
  /** The dates less any strays, such as a 1900 that stands for "unknown". */
  charted: CountedDate[];
}

/** From a column whose values are "2024", "2024-03", "2024-03-05" or blank. */
export function dateColumn(column: CodedColumn): DateColumn {
  const dates = Array.from(column.counts, (count, code) => ({ date: stringAt(column.values, code), code, count }))
    .filter(({ date }) => date !== '')
    .map((entry) => ({ ...entry, ...spanOf(entry.date) }))
    .sort((a, b) => a.first - b.first || a.last - b.last);
  return { ...column, dates, charted: withoutStrays(dates) };
}

const total = (dates: CountedDate[]) => dates.reduce((sum, { count }) => sum + count, 0);

/** Grows the middle of the dates outwards, up to any gap that is far longer than all it holds. */
function withoutStrays(dates: CountedDate[]): CountedDate[] {
  if (total(dates) < 5) return dates;
  const spare = Math.max(1, total(dates) * STRAY_SHARE);
  let [low, high] = [0, dates.length - 1];
  for (let passed = dates[low].count; passed <= spare;) passed += dates[++low].count;
  for (let passed = dates[high].count; passed <= spare;) passed += dates[--high].count;
  for (;;) {
    const reach = Math.max(MIN_STRAY_GAP_DAYS, 1.5 * (dates[high].last - dates[low].first));
    if (low > 0 && dates[low].first - dates[low - 1].last <= reach) low--;
    else if (high + 1 < dates.length && dates[high + 1].first - dates[high].last <= reach) high++;
    else return dates.slice(low, high + 1);
  }
}

/** Some documents' course over time beside the corpus's. A date counts in a period that holds the whole of it. */
export function timelineOf(column: DateColumn, documents: Uint32Array, wanted?: string) {
  const options = suitablePeriods(column.charted);
  const { period, spans } =
    options.find(({ period }) => period === wanted) ??
    options.find(({ spans }) => spans.length <= MAX_POINTS_BY_DEFAULT) ??
    options.at(-1)!;
  const points = spans.map((span) => ({
    label: labelOf(span, period),
    from: isoDay(span.first),
    to: isoDay(span.last),
    inScope: 0,
    inCorpus: 0,
  }));
  const counts = countValues(column, documents);
  let undated = documents.length;
  let at = 0;
  for (const date of column.dates) {
    while (at < spans.length && spans[at].last < date.first) at++;
    if (at === spans.length || !contains(spans[at], date)) continue;
    points[at].inCorpus += date.count;
    points[at].inScope += counts[date.code];
    undated -= counts[date.code];
  }
  return { period, periods: options.map(({ period }) => period), points, undated };
}

/** The finest first, and never none. */
function suitablePeriods(dates: CountedDate[]): { period: Period; spans: Span[] }[] {
  if (dates.length === 0) return [{ period: 'year', spans: [] }];
  // Spreadsheets write a month or a year as its first day.
  const allOpen = (period: Period) =>
    dates.length > 1 && dates.every(({ first }) => periodAround(first, period).first === first);
  const finest = allOpen('year') ? 'year' : allOpen('month') ? 'month' : 'day';
  const options = PERIODS.slice(PERIODS.indexOf(finest)).flatMap((period) => {
    const longest = { day: 1, week: 7, month: 31, quarter: 92, year: 366, decade: Infinity }[period];
    const precise = dates.filter(({ first, last }) => last - first < longest);
    const spans = total(precise) >= PRECISE_SHARE * total(dates) ? spansOver(precise, period) : [];
    return spans.length > 0 && spans.length <= MAX_POINTS ? { period, spans } : [];
  });
  return options.filter(({ spans }, at) => at === 0 || spans.length > 1);
}

function spansOver(dates: CountedDate[], period: Period): Span[] {
  const spans: Span[] = [];
  for (let day = dates[0].first; day <= dates.at(-1)!.first && spans.length <= MAX_POINTS;) {
    spans.push(periodAround(day, period));
    day = spans.at(-1)!.last + 1;
  }
  return spans;
}
