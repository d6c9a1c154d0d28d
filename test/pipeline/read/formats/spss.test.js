import { expect, test } from 'vitest';
import { read } from '../../../../pipeline/read/formats/spss.js';
import { readWith } from '../../../support/read.js';
import { sampleFile } from '../../../support/sample-files.js';

const FILES = ['plain.sav.gz', 'coded.sav.gz', 'zipped.zsav.gz'];

test.each(FILES)('%s gives its labels, long strings and dates', async (name) => {
  const { rows, wordings } = await readWith(read, 'a.sav', sampleFile(name));
  expect(wordings).toEqual({ Q1: 'How was it?', Q2: 'Why, café?' });
  expect(rows[0]).toEqual({
    ResponseIdentifier: 'R1',
    Q1: 'Très bien',
    Q2: `${'é'.repeat(200)} long ${'x'.repeat(300)} end`,
    region: 'North East',
    sex: 'Female',
    day: '2024-01-03',
    when: '2024-01-03T10:30:00',
    time: '09:30:00',
    score: '4.1',
  });
  expect(rows.slice(1).map(Object.values)).toEqual([
    ['R2', '', 'tall mast', 's', 'm', '', '1999-12-31T23:59:59', '', '-99'],
  ]);
});

test.each(FILES)('%s is refused when cut short', async (name) => {
  await expect(readWith(read, 'a.sav', sampleFile(name).subarray(0, -60))).rejects.toThrow(/not a readable SPSS file/);
});
