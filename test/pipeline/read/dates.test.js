import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withCure } from '../../../pipeline/core/cure.js';
import { checkDates } from '../../../pipeline/read/columns/check-columns.js';
import { parseDate } from '../../../pipeline/read/dates.js';

test.each([
  '2024-03-05',
  '2024-03-05T23:30:00-08:00',
  '2024-03-05T10:00:00.000Z',
  '2024-03-05 10:00:00 UTC',
  '2024/3/5',
  '20240305',
  '5/3/2024',
  '05.03.24',
  '5. 3. 2024',
  '5/3/2024 1:05 PM',
  '5 March 2024',
  'March 5th, 2024',
  '05-MAR-24',
  '5Mar2024',
  '2024 Mar 5',
  'Tue, 5 Mar 2024 10:00:00 +0100 (CET)',
  'Tue Mar 05 10:00:00 +0000 2024',
  'Tuesday, March 5, 2024 at 10:00 AM',
  '5. März 2024',
  '5 mars 2024',
  '5 de marzo de 2024',
  '5 марта 2024 г.',
  '2024年3月5日',
  '２０２４/０３/０５',
  '45356',
  '45356.5',
  '1709632800',
  '1709632800000',
])('%s is the fifth of March', (written) => {
  expect(parseDate(written)).toBe('2024-03-05');
});

test.each([
  ['1914', '1914'],
  ['2024.0', '2024'],
  ['March 2024', '2024-03'],
  ['Mar-24', '2024-03'],
  ['3/2024', '2024-03'],
  ['2024-03', '2024-03'],
  ['Q2 2024', '2024-04'],
  ['26-FEB-1987 15:01:01.79', '1987-02-26'],
  ['mar. 9 janv. 2024', '2024-01-09'],
  ['12/31/99', '1999-12-31'],
])('%s is %s', (written, date) => {
  expect(parseDate(written)).toBe(date);
});

test.each(['', 'soon', '42', '2024-02-30', '13/13/2024', 'room 2024', '1.2.3', '3.14'])(
  '"%s" is no date',
  (written) => {
    expect(parseDate(written)).toBeUndefined();
  },
);

test('any text gives a real date or none', () => {
  const unit = fc.constantFrom(...'0123456789-/.: ,T+年', 'mar', 'q', '2024', 'pm');
  const isRealOrAbsent = (text) => {
    const date = parseDate(text);
    return date === undefined || new Date(date).toISOString().startsWith(date);
  };
  fc.assert(fc.property(fc.string({ unit }), isRealOrAbsent), { seed: 1, numRuns: 5000 });
});

function check(values, given) {
  const warnings = [];
  return { order: checkDates('when', values, given, (cause, cure) => warnings.push(withCure(cause, cure))), warnings };
}

test('one telling date settles the order for its column', () => {
  expect(check(['01/02/2024', '01/13/2024'])).toEqual({ order: 'month', warnings: [] });
  expect(check(['01/02/2024', '13/01/2024'])).toEqual({ order: 'day', warnings: [] });
});

test('an open or a mixed order is reported with its flag, as is what is no date', () => {
  expect(check(['01/02/2024']).warnings).toEqual([
    expect.stringMatching(/day or the month.*2024-02-01.*--date-order month/),
  ]);
  expect(check(['01/02/2024'], 'month')).toEqual({ order: 'month', warnings: [] });
  expect(check(['01/02/2024', '13/01/2024', '01/13/2024']).warnings).toEqual([
    expect.stringMatching(/01\/13\/2024.*--date-order/),
  ]);
  expect(check(['2024', 'soon', '']).warnings).toEqual([expect.stringMatching(/"soon" cannot be read/)]);
});

test.each([
  '2024/03/01 10:00:00 午後 GMT+9',
  '2024/03/01 2:00:00 p. m. GMT-5',
  '2024/03/01 2:00:00 da tarde GMT-3',
  '2024/03/01 2:00:00 अपराह्न GMT+5:30',
  '2024/03/01 2:00:00 p. m. EST',
  '2024/3/1 下午 2:00:00',
  '2024. 3. 1 오후 2:00:00',
  '01/03/2024 14.00.00',
])('the localised stamp %s', (stamp) => expect(parseDate(stamp)).toBe('2024-03-01'));

test('a note that starts with a date and a time is no date', () => {
  expect(parseDate('2024/03/01 10:00 call Bo')).toBeUndefined();
});
