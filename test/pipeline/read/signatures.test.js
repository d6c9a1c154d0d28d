import { expect, test } from 'vitest';
import { recogniseText } from '../../../pipeline/read/signatures.ts';
import { SAMPLES } from '../../support/text-samples.js';

const formats = Object.keys(SAMPLES).filter((format) => format !== 'markdown');

test.each(formats)('%s is known by its content, with any line ends', (format) => {
  for (const end of ['\n', '\r\n', '\r'])
    expect(recogniseText(`\uFEFF${end}${SAMPLES[format].replaceAll('\n', end)}`)).toBe(format);
});

test.each(formats)('a table with %s in a cell is not that format', (format) => {
  expect(recogniseText(`id,text\n1,"${SAMPLES[format].replaceAll('"', '""')}"\n`)).toBeUndefined();
});

test.each([
  '',
  'From Monday on we open at 9:30.\nNote: closed on Sunday.',
  'From: the manager\nTo: all staff\nSubject: tea\n\nThe urn is broken.',
  '@anna (thanks), see you\n@ben {hugs}',
  'PT\tAU\tTI\nJ\tOkafor\tTea',
  'Start each page with <html> and a doctype.',
  SAMPLES.markdown,
])('%j is ordinary text', (text) => expect(recogniseText(text)).toBeUndefined());
