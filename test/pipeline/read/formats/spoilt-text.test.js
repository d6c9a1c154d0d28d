import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../../pipeline/core/errors.js';
import { readWith } from '../../../support/read.js';
import { SAMPLES } from '../../../support/text-samples.js';

const mark = fc.constantFrom(...'{}()"\\@#%=<>&-:*[ \t\n\r\0', 'ER\n', '\nFrom ', '---\n');
const splice = fc.tuple(
  fc.nat(600),
  fc.nat(40),
  fc.string({ unit: fc.oneof(mark, fc.string({ unit: 'binary', maxLength: 2 })) }),
);

test.each(Object.keys(SAMPLES))('spoilt %s is read or refused clearly', async (format) => {
  const { read } = await import(`../../../../pipeline/read/formats/${format}.ts`);
  const property = fc.asyncProperty(fc.array(splice, { minLength: 1, maxLength: 6 }), async (splices) => {
    const text = splices.reduce(
      (text, [at, cut, added]) => text.slice(0, at) + added + text.slice(at + cut),
      SAMPLES[format],
    );
    const outcome = await readWith(read, 'a', text).catch((error) => error);
    if (outcome instanceof Error) expect(outcome).toBeInstanceOf(InputError);
    else expect(outcome.rows.length + outcome.skipped.length).toBeGreaterThan(0);
  });
  await fc.assert(property, { seed: 1, numRuns: 150 });
});
