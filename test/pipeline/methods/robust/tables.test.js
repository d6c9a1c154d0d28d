import { expect, test } from 'vitest';
import { nmi } from '../../../../pipeline/evaluate/nmi.js';
import { range } from '../../../../pipeline/matrix/rows.js';
import { findMethod } from '../../../../pipeline/methods/registry.js';
import { fitWithPreset } from '../../../support/fit-with-preset.js';
import { matrixOfRows, measurements } from '../../../support/tables.js';

const { rows, classes } = measurements();
const order = range(rows.length).sort((a, b) => classes[a] - classes[b]);
const forms = [
  ['ranmf', {}],
  ['se-nmf', {}],
  ['emmf', {}],
  ['emmf', { graph: true }],
  ['lrc-nmf', {}],
  ['ornmf', {}],
];

test.each(forms)('%s with %o keeps three kinds of measurement apart, with and without the preset', (name, options) => {
  for (const preset of ['default', 'paper']) {
    const { homes, warnings = [] } = fitWithPreset(findMethod(name), matrixOfRows(rows), {
      k: 3,
      order,
      preset,
      ...options,
    });
    expect([new Set(homes).size, warnings]).toEqual([3, []]);
    expect(nmi(classes, [...homes])).toBeGreaterThan(0.4);
  }
});
