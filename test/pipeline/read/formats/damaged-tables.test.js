import fc from 'fast-check';
import { test } from 'vitest';
import { InputError } from '../../../../pipeline/core/errors.js';
import { readWith } from '../../../support/read.js';
import { sampleFile } from '../../../support/sample-files.js';

test.each([
  ['xls', 'answers.xls.gz'],
  ['spss', 'coded.sav.gz'],
  ['spss', 'zipped.zsav.gz'],
])(
  '%s reads or clearly refuses %s with some bytes changed',
  async (format, name) => {
    const { read } = await import(`../../../../pipeline/read/formats/${format}.ts`);
    const whole = sampleFile(name);
    const changes = fc.array(fc.tuple(fc.nat(whole.length - 1), fc.nat(255)), { minLength: 1 });
    const property = fc.asyncProperty(changes, async (changes) => {
      const bytes = Buffer.from(whole);
      for (const [at, byte] of changes) bytes[at] = byte;
      await readWith(read, 'a', bytes).catch((error) => {
        if (!(error instanceof InputError)) throw error;
      });
    });
    await fc.assert(property, { seed: 1, numRuns: 300 });
  },
  60_000,
);
