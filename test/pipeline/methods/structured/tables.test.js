import { describe, expect, test } from 'vitest';
import { amrmf } from '../../../../pipeline/methods/structured/amrmf.js';
import { cdnmfs } from '../../../../pipeline/methods/structured/cdnmfs.js';
import { dllnmfSo } from '../../../../pipeline/methods/structured/dllnmf-so.js';
import { tnmf } from '../../../../pipeline/methods/structured/tnmf.js';
import { accuracy } from '../../../support/planted.js';
import { matrixOfRows, measurements } from '../../../support/tables.js';
import { fitted } from './outer-support.js';

const { rows, classes } = measurements();
const scaled = (factor) => matrixOfRows(rows.map((row) => row.map((value) => value * factor)));

describe.each([amrmf, cdnmfs, dllnmfSo, tnmf])('$name', (method) => {
  test.each(['default', 'paper'])('with preset=%s, finds three kinds in a table of measurements', (preset) => {
    const { homes } = fitted(method, scaled(1), { preset });
    expect([...new Set(homes)].sort()).toEqual([1, 2, 3]);
    expect(accuracy(classes, homes)).toBeGreaterThan(0.75);
  });

  test("by default does not depend on the table's unit", () => {
    const [small, large] = [2 ** -20, 2 ** 10].map((factor) => fitted(method, scaled(factor), {}).homes);
    expect(small).toEqual(large);
  });
});
