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
