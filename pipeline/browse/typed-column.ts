import { stringAt } from '../core/packed-strings.js';
import { withCommas } from '../core/wording.js';
import { filledWith } from '../core/cells.js';
import { roomForCodes, type CodedColumn, type Codes } from './columns.js';
import { numbersIn } from '../core/numbers.js';
import { ranksOfBands } from './bands.js';
import { isOffScale, placesInCalendar, stepsOnScale } from './scales.js';

export const COLUMN_TYPES = ['number', 'year', 'scale', 'list', 'text'] as const;

/** Up to this many different numbers are each a group of their own. */
const MOST_UNBINNED = 12;
const BINS = 8;
const MOST_ORDERED = 30;
/** A column is numeric if this share of its filled cells are. The rest count as missing. */
const NUMERIC_SHARE = 0.9;
/** The semicolon of "&amp;" parts nothing. */
const LIST_SEPARATOR = /(?<!&#?\w{2,6});|\|/;

/** Some of a column's values that are counted together. A bin holds the numbers from `from` up to, but not, `below`. */
export interface ValueGroup {
  label: string;
  from?: number;
  below?: number;
}

/** A column's values as people would count them. */
export interface TypedColumn {
  type: (typeof COLUMN_TYPES)[number];
  codes: Codes;
  /** In their own order if they have one, and otherwise the commonest first. Blank cells are in none. */
  groups: ValueGroup[];
  isOrdered: boolean;
  /** Per value: the groups that it is in. Only a list can be in several. */
  groupsOf: number[][];
  /** For numbers, years and scales. Per value: its number, or NaN. */
  numbers?: Float64Array;
  /** Its column's, where `numbers` lacks some. */
  measured?: CodedColumn['measured'];
}

const known = new WeakMap<CodedColumn, TypedColumn>();

export function typedColumn(column: CodedColumn): TypedColumn {
  if (!known.has(column)) known.set(column, withUnlisted(column, judge(column)));
  return known.get(column)!;
}

/** Per document: its number, or NaN. */
export const numbersOf = ({ codes, numbers, measured }: TypedColumn): Float64Array =>
  measured?.numbers.subarray().slice() ?? filledWith(new Float64Array(codes.length), (at) => numbers![codes[at]]);

/** Values that are not listed share a code that is in no group. If they are numbers, each bin has a further one. */
function withUnlisted({ codes, counts, unlisted, measured }: CodedColumn, judged: Judged): TypedColumn {
  if (!unlisted) return { codes, ...judged };
  const groupsOf = [...judged.groupsOf, []];
  if (!measured) return { codes, ...judged, groupsOf };
  const { groups } = judged;
  groupsOf.push(...groups.map((_, group) => [group]));
  let binnedCodes: Codes | undefined;
  const recode = (numbers: Float64Array) =>
    filledWith(roomForCodes(codes.length, groupsOf.length), (at) =>
      codes[at] < counts.length ? codes[at] : codes[at] + 1 + groups.findLastIndex(({ from }) => from! <= numbers[at]),
    );
  return {
    ...judged,
    groupsOf,
    measured,
    get codes() {
      return (binnedCodes ??= recode(measured.numbers.subarray()));
    },
  };
}

type Judged = Omit<TypedColumn, 'codes'>;

function judge({ values: packed, counts, uncut, measured }: CodedColumn): Judged {
  const values = Array.from(counts, (_, code) => stringAt(packed, code));
  if (measured) return binnedLike(measured.spread, numbersIn(values));
  const cellsWhere = (test: (code: number) => unknown) =>
    counts.reduce((sum, count, code) => sum + (test(code) ? count : 0), 0);
  const filled = cellsWhere((code) => values[code] && !isOffScale(values[code]));
  const numbers = numbersIn(values);
  const isNumeric = filled > 0 && cellsWhere((code) => !Number.isNaN(numbers[code])) >= NUMERIC_SHARE * filled;
  const steps =
    values.length <= MOST_ORDERED &&
    values.some((value, code) => value && Number.isNaN(numbers[code])) &&
    stepsOnScale(values);
  if (steps && (!isNumeric || steps.some((step, code) => Number.isNaN(numbers[code]) && step >= 0)))
    return { ...inOrder(values, steps), type: 'scale', numbers: Float64Array.from(steps) };
  if (isNumeric) return binned(numbers, counts);

  const lists = values.map((value) => itemsOf(uncut?.get(value) ?? value));
  const split = splitLists(lists, counts);
  const several = lists.filter((items) => items.length > 1);
  const alone = new Set(several.length > 0 ? values : []);
  // Prose has semicolons too, but its pieces do not come again.
  const isList =
    several.length > 0 &&
    (several.flat().every((item) => alone.has(item)) ||
      (cellsWhere((code) => lists[code].length > 1) >= 0.05 * filled &&
        split.groups.length < lists.flat().length * 0.9));
  if (isList) return split;

  const ranks = values.length <= MOST_ORDERED ? (placesInCalendar(values) ?? ranksOfBands(values)) : [];
  if (ranks.length > 0 && filled > 0 && cellsWhere((code) => !Number.isNaN(ranks[code])) >= 0.8 * filled)
    return inOrder(values, ranks);
  return { ...inOrder(values, [...values.keys()]), isOrdered: false };
}

export const itemsOf = (cell: string): string[] =>
  [...new Set(cell.split(LIST_SEPARATOR).map((item) => item.trim()))].filter(Boolean);

/** A group for each value, by its rank. Those with none come last. */
function inOrder(values: string[], ranks: number[]): Judged {
  const rankOf = (code: number) => (Number.isNaN(ranks[code]) ? Number.MAX_VALUE : ranks[code]);
  const codes = [...values.keys()].filter((code) => values[code]).sort((a, b) => rankOf(a) - rankOf(b));
  const groupsOf = values.map((): number[] => []);
  codes.forEach((code, group) => groupsOf[code].push(group));
  return { type: 'text', isOrdered: true, groups: codes.map((code) => ({ label: values[code] })), groupsOf };
}

function splitLists(lists: string[][], counts: Uint32Array): Judged {
  const totals = new Map<string, number>();
  lists.forEach((items, code) => items.forEach((item) => totals.set(item, (totals.get(item) ?? 0) + counts[code])));
  const labels = [...totals].sort((a, b) => b[1] - a[1]).map(([label]) => label);
  const places = new Map(labels.map((label, group) => [label, group]));
  const groupsOf = lists.map((items) => items.map((item) => places.get(item)!));
  return { type: 'list', isOrdered: false, groups: labels.map((label) => ({ label })), groupsOf };
}

/** With the bins that suit a sample of the documents' numbers. */
function binnedLike(spread: Float64Array, numbers: Float64Array): Judged {
  const judged = binned(spread, new Uint32Array(spread.length).fill(1), 0);
  return { ...judged, numbers, groupsOf: binsOf(numbers, judged.groups) };
}

const binsOf = (numbers: Float64Array, groups: ValueGroup[]) =>
  Array.from(numbers, (value) => (Number.isNaN(value) ? [] : [groups.findLastIndex(({ from }) => from! <= value)]));

function binned(numbers: Float64Array, counts: Uint32Array, mostUnbinned = MOST_UNBINNED): Judged {
  const codes = [...numbers.keys()]
    .filter((code) => !Number.isNaN(numbers[code]))
    .sort((a, b) => numbers[a] - numbers[b]);
  const different = [...new Set(codes.map((code) => numbers[code] + 0))];
  const isWhole = different.every(Number.isInteger);
  const type = isWhole && different[0] >= 1500 && different.at(-1)! <= 2100 ? 'year' : 'number';
  const shown = (value: number) => (type === 'year' || !Number.isInteger(value) ? String(value) : withCommas(value));
  const isEach = different.length <= Math.max(1, (type === 'year' ? 2 : 1) * mostUnbinned);
  const edges = isEach ? different : edgesOf(codes, numbers, counts, isWhole);
  const groups = edges.map((from, at): ValueGroup => {
    const below = edges[at + 1] as number | undefined;
    const last = below === undefined ? different.at(-1)! : isWhole ? below - 1 : undefined;
    const label =
      isEach || last === from
        ? shown(from)
        : last === undefined
          ? `${shown(from)} to under ${shown(below!)}`
          : `${shown(from)} to ${shown(last)}`;
    return { label, from, below };
  });
  return { type, isOrdered: true, groups, groupsOf: binsOf(numbers, groups), numbers };
}

/** Round edges of equal steps over the middle of the numbers. The first and last bins take the tails. */
function edgesOf(sorted: number[], numbers: Float64Array, counts: Uint32Array, isWhole: boolean): number[] {
  const total = sorted.reduce((sum, code) => sum + counts[code], 0);
  const quantile = (share: number) => {
    let passed = 0;
    return numbers[sorted.find((code) => (passed += counts[code]) >= share * total)!];
  };
  const [least, low, high] = [numbers[sorted[0]], quantile(0.02), quantile(0.95)];
  const rough = (high - low || numbers[sorted.at(-1)!] - least) / BINS;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = Math.max(isWhole ? 1 : 0, [1, 2, 5, 10].find((factor) => factor * power >= rough)! * power);
  const round = (steps: number) => Number((steps * step).toPrecision(15)) + 0;
  // Division alone can be a step out: 0.3 / 0.1 is under 3.
  const stepsTo = (value: number) => Math.round(value / step) - Number(round(Math.round(value / step)) > value);
  const inner = Array.from({ length: BINS + 1 }, (_, at) => round(stepsTo(low) + 1 + at));
  const top = Math.min(high > low ? Math.max(high, low + step) : Infinity, numbers[sorted.at(-1)!]);
  return [...new Set([Math.min(least, round(stepsTo(least))), ...inner.filter((edge) => edge > least && edge <= top)])];
}
