import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../pipeline/core/errors.js';
import { readDocuments } from '../../../pipeline/read/read-documents.js';
import { scratch } from '../../support/scratch.js';

const MATRIX = '%%MatrixMarket matrix coordinate integer general\n% a comment\n3 2 3\n3 2 5\n1 1 2\n2 1 1\n';

function reader(dictionary = 'mast\nsailing boat\noven\n') {
  const { write } = scratch();
  const options = { dictionary: write('words', dictionary) };
  return async (matrix) => (await readDocuments(write('a.mtx', matrix), options)).documents.map(({ text }) => text);
}

test('entries in any order become lists of terms', async () => {
  expect(await reader()(MATRIX)).toEqual(['mast 2\nsailing boat 1', 'oven 5']);
});

test('a missing or wrong dictionary, a short file and a word for a value are refused', async () => {
  await expect(readDocuments(scratch().write('a.mtx', MATRIX))).rejects.toThrow(/--dictionary/);
  await expect(reader('mast\n')(MATRIX)).rejects.toThrow(/3 × 2.*1 term/);
  await expect(reader()(MATRIX.slice(0, -6))).rejects.toThrow(/2 entries/);
  await expect(reader()(MATRIX.replace('1 1 2', '1 1 two'))).rejects.toThrow(/line 5/);
});

test('a mangled matrix is read or refused', async () => {
  const read = reader();
  const copes = (at, removed, inserted) =>
    read(MATRIX.slice(0, at) + inserted + MATRIX.slice(at + removed)).then(
      Array.isArray,
      (error) => error instanceof InputError,
    );
  const inserts = fc.string({ unit: fc.constantFrom(...'019 \n-.%x'), maxLength: 3 });
  await fc.assert(fc.asyncProperty(fc.nat(MATRIX.length), fc.nat(4), inserts, copes), { seed: 1, numRuns: 200 });
});
