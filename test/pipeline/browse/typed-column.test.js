import { describe, expect, test } from 'vitest';
import { codeColumn } from '../../../pipeline/browse/columns.js';
import { selectValues } from '../../../pipeline/browse/select-values.js';
import { typedColumn } from '../../../pipeline/browse/typed-column.js';

const coded = (cells) => codeColumn(cells, String);
const typed = (cells) => typedColumn(coded(cells));
const labels = (cells) => typed(cells).groups.map(({ label }) => label);
const numbers = (cells) => {
  const column = typed(cells);
  return column.numbers && Array.from(column.codes, (code) => column.numbers[code]);
};
const series = (length, make) => Array.from({ length }, (_, at) => make(at));

describe('numbers', () => {
  test.each([
    [
      ['1,200', '3.5', '-2', '1e3'],
      [1200, 3.5, -2, 1000],
    ],
    [
      ['1.200,5', '3,25', '7'],
      [1200.5, 3.25, 7],
    ],
    [
      ['0,125', '1,250'],
      [0.125, 1.25],
    ],
    [
      ['1.234.567', '2.000'],
      [1234567, 2000],
    ],
    [
      ['-$5', '$1,000', '12%', '3 €', '−4'],
      [-5, 1000, 12, 3, -4],
    ],
    [
      ['1 234,5', '12\u00a0000', '1 000 000'],
      [1234.5, 12000, 1e6],
    ],
    [
      ['4', 'N/A', '', "Don't know", '2'],
      [4, NaN, NaN, NaN, 2],
    ],
    [['01234', '02139', '10001'], undefined],
    [['1,2', '1,3', '2,4', '1,2,4', '3'], undefined],
    [['2024-01-05', '2024-02-01'], undefined],
    [series(40, (at) => `12345678901234567${10 + at}`), undefined],
    [['', ''], undefined],
  ])('reads %j', (cells, expected) => expect(numbers(cells)).toEqual(expected));

  test('one stray comma does not change the decimal mark, and many a "n/a" does not make text', () => {
    expect(numbers([...series(30, (at) => `${at}.125`), '2.5', '3.5', '1,5'])[1]).toBe(1.125);
    expect(typed([...series(50, (at) => at), ...series(30, () => 'n/a')]).type).toBe('number');
  });

  test('a few are listed in order, and many are binned at round edges', () => {
    expect(labels([2, 2, 2, 10, 1, 1, '4.0', 4])).toEqual(['1', '2', '4', '10']);
    expect(labels(series(60, (at) => 18 + at))).toEqual(series(7, (at) => `${at + 1}0 to ${at + 1}${at < 6 ? 9 : 7}`));
    expect(labels(series(30, (at) => (30 + at) / 100))[0]).toBe('0.3 to under 0.35');
    expect([typed([2021, 1999]).type, labels([2021, 1999])]).toEqual(['year', ['1999', '2021']]);
  });

  test.each([
    ['tiny', (at) => at * 1e-9],
    ['huge and close', (at) => 1e14 + at],
    ['negative', (at) => -at * 0.7],
    ['skewed', (at) => 1.1 ** at],
    ['nearly all the same', (at) => (at < 485 ? 0 : at)],
    ['apart by rounding alone', (at) => 1 + at * 2 ** -52],
  ])('each lies within its one bin: %s', (_, make) => {
    const column = typed(series(500, (at) => make(at).toExponential()));
    expect(column.groups.length).toBeLessThanOrEqual(11);
    expect(new Set(column.groups.map(({ label }) => label)).size).toBe(column.groups.length);
    column.numbers.forEach((number, code) => {
      const { from, below = Infinity } = column.groups[column.groupsOf[code][0]];
      expect(from <= number && number < below).toBe(true);
    });
  });
});

describe('order', () => {
  test.each([
    [['Strongly disagree', 'Disagree', 'Neutral', 'Agree', 'Strongly agree', 'Don’t know']],
    [['Very dissatisfied', 'Somewhat dissatisfied', 'Somewhat satisfied', 'Very satisfied']],
    [['Not at all likely', 'Slightly likely', 'Moderately likely', 'Very likely', 'Extremely likely']],
    [['Stimme nicht zu', 'Teils/teils', 'Stimme zu', 'Weiß nicht']],
    [['0 - Not at all', '1', '9', '10 - Extremely']],
    [['Under 18', '18-29', '30-65', '65', 'Over 65', 'Prefer not to say']],
    [['$500', '$25-50k', '$100k', '$1M+']],
    [['Less than 1 week', '3 weeks', '6 months', '1 year', '2 years']],
    [['Jan', 'Feb', 'Sept', 'December']],
    [['Monday', 'Friday', 'Sunday']],
  ])('keeps %j', (values) => expect(labels(values.toReversed())).toEqual(values));

  test('a step that nobody chose still counts, and lengths of time are no scale', () => {
    expect(numbers(['Disagree', 'Neutral', 'Agree', 'Strongly agree'])).toEqual([2, 3, 4, 5]);
    expect(numbers(['Very dissatisfied', 'Neutral', 'Satisfied'])).toEqual([1, 3, 4]);
    expect(numbers(['6 months', '1 year'])).toBeUndefined();
    expect(typed(['North', 'South', 'South'])).toMatchObject({ type: 'text', isOrdered: false });
  });
});

describe('lists', () => {
  test('are split, even if rare, long or of bands', () => {
    expect(labels(['a; b', 'b;c;', 'b | b', ''])).toEqual(['b', 'a', 'c']);
    expect(labels([...series(90, (at) => 'ab'[at % 2]), 'a; b'])).toEqual(['a', 'b']);
    expect(labels(['1; 2', '2', '2; 3'])).toEqual(['2', '1', '3']);
    const items = series(4, (at) => `${'a long answer '.repeat(5)}${at}`);
    expect(labels([items.join('; '), items.slice(0, 3).join('; ')])).toEqual(items);
  });

  test('prose and entities are left whole', () => {
    expect(typed(series(20, (at) => `I came ${at} times; it broke ${at} times`)).type).toBe('text');
    expect(labels(['R&amp;D', 'R&amp;D; Sales', 'Sales'])).toEqual(['R&amp;D', 'Sales']);
  });
});

test('values are selected by cell, item, number, bin or range', () => {
  const chosen = (cells, ...wanted) => {
    const column = coded(cells);
    const selected = selectValues('x', column, wanted);
    return cells.filter((_, at) => selected[column.codes[at]]);
  };
  expect(chosen(['a; b', 'b', 'ab', 'a', ''], 'a', '')).toEqual(['a; b', 'a', '']);
  expect(chosen(['4', '4.0', '5', '', 'n/a'], '4.00', 'n/a')).toEqual(['4', '4.0', 'n/a']);
  expect(chosen(['0', '1', '2', '3', ''], { below: 1 }, { above: 1, to: 2 })).toEqual(['0', '2']);
  expect(
    chosen(
      series(60, (at) => 18 + at),
      '10 to 19',
      '33',
    ),
  ).toEqual([18, 19, 33]);
  expect(() => chosen(['a', 'b'], { from: 1 })).toThrow('"x" does not hold numbers');
});
