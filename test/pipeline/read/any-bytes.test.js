import fc from 'fast-check';
import { test } from 'vitest';
import { InputError } from '../../../pipeline/core/errors.js';
import { readWith } from '../../support/read.js';

const PARTS = [...'",;|\t\n\r \\{}[]:\0é1a', '""', 'text', 'id', 'sep=', '"text":', '"columns":[]', '"data":[]', 'NaN'];
const contents = fc.oneof(
  fc.uint8Array({ maxLength: 200 }),
  fc.array(fc.constantFrom(...PARTS), { maxLength: 80, size: 'max' }).map((parts) => parts.join('')),
  fc.json(),
);

const MARKUP = [
  '<a>',
  '</a>',
  '<b c="d"/>',
  '<table>',
  '<tr>',
  '<td>',
  '</td>',
  '</tr>',
  '</table>',
  '<Row>',
  '<Cell>',
  '<Data>',
];
const EXPORTS = [
  '{\\rtf1',
  '\\u',
  "\\'e9",
  '0:01.0 --> 0:02.0',
  '1/3/24, 10:00 - ',
  'A: ',
  'Body',
  '1 of 2 DOCUMENTS',
  '[{}]',
  '\n',
];
const marked = fc
  .array(fc.constantFrom(...MARKUP, ...EXPORTS, ...'{}\na'), { maxLength: 30 })
  .map((parts) => parts.join(''));

test.each('xml xml-spreadsheet html-table rtf transcript whatsapp slack twitter nexis odt pptx epub'.split(' '))(
  '%s reads or clearly refuses any mix of markup',
  async (format) => {
    const { read } = await import(`../../../pipeline/read/formats/${format}.ts`);
    const property = fc.asyncProperty(marked, async (content) => {
      await readWith(read, 'a', content).catch((error) => {
        if (!(error instanceof InputError)) throw error;
      });
    });
    await fc.assert(property, { seed: 1, numRuns: 150 });
  },
  60_000,
);

test.each(['csv', 'text', 'mallet', 'json', 'json-lines', 'xlsx', 'parquet'])(
  '%s reads or clearly refuses anything',
  async (format) => {
    const { read } = await import(`../../../pipeline/read/formats/${format}.ts`);
    const property = fc.asyncProperty(contents, fc.boolean(), async (content, alone) => {
      await readWith(read, 'a', content, { alone }).catch((error) => {
        if (!(error instanceof InputError)) throw error;
      });
    });
    await fc.assert(property, { seed: 1, numRuns: 300 });
  },
  60_000,
);
