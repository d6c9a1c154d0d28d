import { stringAt } from '../core/packed-strings.js';
import { withCommas } from '../core/wording.js';
import type { CodedColumn } from './columns.js';
import { stepsOnScale } from './scales.js';

export const COLUMN_TYPES = ['number', 'year', 'scale', 'list', 'text'] as const;

/** Up to this many different numbers are each a group of their own. */
const MOST_UNBINNED = 12;
const BINS = 8;
const MOST_ORDERED = 30;
/** A column is numeric if this share of its filled cells are. The rest count as missing. */
const NUMERIC_SHARE = 0.9;
const LIST_SEPARATOR = /\s*[;|]\s*/;

/** Some of a column's values that are counted together. A bin holds the numbers from `from` up to, but not, `below`. */
export interface ValueGroup {
  label: string;
  from?: number;
  below?: number;
}

/** A column's values as people would count them. */
export interface TypedColumn {
  type: (typeof COLUMN_TYPES)[number];
  codes: Uint32Array;
  /** In their own order if they have one, and otherwise the commonest first. Blank cells are in none. */
  groups: ValueGroup[];
  isOrdered: boolean;
  /** Per value: the groups that it is in. Only a list can be in several. */
  groupsOf: number[][];
  /** For numbers, years and scales. Per value: its number, or NaN. */
  numbers?: Float64Array;
}

const known = new WeakMap<CodedColumn, TypedColumn>();

export function typedColumn(column: CodedColumn): TypedColumn {
  if (!known.has(column)) known.set(column, { codes: column.codes, ...judge(column) });
  return known.get(column)!;
}

type Judged = Omit<TypedColumn, 'codes'>;

function judge({ values: packed, counts }: CodedColumn): Judged {
  const values = Array.from(counts, (_, code) => stringAt(packed, code));
  const cellsWhere = (test: (code: number) => unknown) =>
    counts.reduce((sum, count, code) => sum + (test(code) ? count : 0), 0);
  const filled = cellsWhere((code) => values[code]);
  const numbers = numbersIn(values);
  const isNumeric = filled > 0 && cellsWhere((code) => !Number.isNaN(numbers[code])) >= NUMERIC_SHARE * filled;
  const steps =
    values.length <= MOST_ORDERED &&
    values.some((value, code) => value && Number.isNaN(numbers[code])) &&
    stepsOnScale(values);
  if (steps && (!isNumeric || steps.some((step, code) => Number.isNaN(numbers[code]) && step >= 0)))
    return { ...inOrder(values, steps), type: 'scale', numbers: Float64Array.from(steps) };
  if (isNumeric) return binned(numbers, counts);

  // Bands such as "18-29", "< 18" and "$50,000+" go by their first number.
  const starts = values.length <= MOST_ORDERED ? values.map(startOfBand) : [];
  if (starts.length > 0 && cellsWhere((code) => !Number.isNaN(starts[code])) >= 0.8 * filled && filled > 0)
    return inOrder(values, starts);
  const split = splitLists(values, counts);
  const isList =
    cellsWhere((code) => LIST_SEPARATOR.test(values[code])) >= 0.05 * filled &&
    split.groups.length < split.groupsOf.flat().length * 0.9;
  return isList && filled > 0
    ? split
    : {
        ...inOrder(
          values,
          values.map((_, code) => code),
        ),
        isOrdered: false,
      };
}

/** A comma is a decimal mark only if some cell shows that it cannot part thousands. */
function numbersIn(values: string[]): Float64Array {
  const bare = values.map((value) => value.replace(/^[$€£¥]\s?|\s?[%€]$/g, '').replace('−', '-'));
  const hasDecimalComma = bare.some((value) => /^-?[\d.]*\d,(\d\d?|\d{4,})$/.test(value));
  const pattern = hasDecimalComma
    ? /^[-+]?(\d{1,3}(\.\d{3})+|\d+)(,\d+)?$/
    : /^[-+]?((\d{1,3}(,\d{3})+|\d+)(\.\d*)?|\.\d+)(e[-+]?\d\d?)?$/i;
  // A leading zero marks a code, such as a postcode.
  const isNumber = (value: string) => pattern.test(value) && !/^0\d{2,}$/.test(value);
  const read = (value: string) =>
    Number(hasDecimalComma ? value.replaceAll('.', '').replace(',', '.') : value.replaceAll(',', ''));
  return Float64Array.from(bare, (value) => (isNumber(value) ? read(value) : NaN));
}

function startOfBand(value: string): number {
  const [, below, number] =
    /^(<|under |less than |up to )?(?:[>≥≤]|over |more than )?\s?[$€£]?(\d[\d,]*(?:\.\d+)?)(?![\d/:]|-\d\d-)/i.exec(
      value,
    ) ?? [];
  return Number(number?.replaceAll(',', '')) - (below ? 0.5 : 0);
}

/** A group for each value, by its rank. Those with none come last. */
function inOrder(values: string[], ranks: number[]): Judged {
  const rankOf = (code: number) => (Number.isNaN(ranks[code]) ? Number.MAX_VALUE : ranks[code]);
  const codes = [...values.keys()].filter((code) => values[code]).sort((a, b) => rankOf(a) - rankOf(b));
  const groupsOf = values.map((): number[] => []);
  codes.forEach((code, group) => groupsOf[code].push(group));
  return { type: 'text', isOrdered: true, groups: codes.map((code) => ({ label: values[code] })), groupsOf };
}

function splitLists(values: string[], counts: Uint32Array): Judged {
  const lists = values.map((value) => [...new Set(value.split(LIST_SEPARATOR).filter(Boolean))]);
  const totals = new Map<string, number>();
  lists.forEach((items, code) => items.forEach((item) => totals.set(item, (totals.get(item) ?? 0) + counts[code])));
  const labels = [...totals].sort((a, b) => b[1] - a[1]).map(([label]) => label);
  const places = new Map(labels.map((label, group) => [label, group]));
  const groupsOf = lists.map((items) => items.map((item) => places.get(item)!));
  return { type: 'list', isOrdered: false, groups: labels.map((label) => ({ label })), groupsOf };
}

function binned(numbers: Float64Array, counts: Uint32Array): Judged {
  const codes = [...numbers.keys()]
    .filter((code) => !Number.isNaN(numbers[code]))
    .sort((a, b) => numbers[a] - numbers[b]);
  const different = [...new Set(codes.map((code) => numbers[code]))];
  const isWhole = different.every(Number.isInteger);
  const type = isWhole && different[0] >= 1500 && different.at(-1)! <= 2100 ? 'year' : 'number';
  const shown = (value: number) => (type === 'year' || !Number.isInteger(value) ? String(value) : withCommas(value));
  const isEach = different.length <= (type === 'year' ? 2 : 1) * MOST_UNBINNED;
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
  const groupsOf = Array.from(numbers, (value) =>
    Number.isNaN(value) ? [] : [edges.findLastIndex((edge) => edge <= value)],
  );
  return { type, isOrdered: true, groups, groupsOf, numbers };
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
  const round = (steps: number) => Number((steps * step).toPrecision(12));
  const edges = [round(Math.floor(least / step))];
  for (let at = Math.floor(low / step) + 1; round(at) <= Math.max(high, low + step); at++) edges.push(round(at));
  return edges.filter((edge) => edge <= numbers[sorted.at(-1)!]);
}
