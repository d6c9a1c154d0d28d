import { Command } from 'commander';
import { expect, test } from 'vitest';
import { filterFrom, withFilterFlags } from '../../../server/cli/export-flags.js';

const command = () => withFilterFlags(new Command().exitOverride().configureOutput({ writeErr() {} }));
const filter = (...words) => filterFrom(command().parse(words, { from: 'user' }).opts());
const where = (...conditions) => JSON.parse(filter(...conditions.flatMap((one) => ['--where', one])).where);

test('conditions gather by column, and two bounds make a range if they enclose anything', () => {
  expect(where('region=North', 'age >= 18', 'region = South', 'age<30')).toEqual({
    region: ['North', 'South'],
    age: [{ from: 18, below: 30 }],
  });
  expect(where('age<18', 'age>65')).toEqual({ age: [{ below: 18 }, { above: 65 }] });
  expect(where('band=<18', '"a=b"=c=d', 'note=')).toEqual({ band: ['<18'], 'a=b': ['c=d'], note: [''] });
  expect(filter('--search', 'a', '--match', '-b')).toEqual({ q: 'a', match: '-b' });
});

test('what cannot be read is refused', () => {
  for (const wrong of ['region', '=North', 'region!=North']) expect(() => where(wrong)).toThrow('as in region=North');
  expect(() => where('age>old')).toThrow('Give a number after >');
  expect(() => filter('--column', 'region')).toThrow('both the column and the value');
});
