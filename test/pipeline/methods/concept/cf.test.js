import { expect, test } from 'vitest';
import { InputError } from '../../../../pipeline/core/errors.js';
import { cf } from '../../../../pipeline/methods/concept/cf.js';
import { fitWith, largestRise } from '../../../support/fit.js';
import { accuracy, planted } from '../../../support/planted.js';
import { skewed } from './literal-lccf.js';

const { matrix, classes } = planted({ sizes: [40, 40, 40], length: 60 });

test.each(['linear', 'quadratic'])(
  'with the %s kernel, it descends to topics built from their own documents',
  (kernel) => {
    const { objective, homes, nodes } = fitWith(cf, matrix, { k: 3, kernel });
    expect(largestRise(objective)).toBeLessThan(1e-9);
    expect(accuracy(classes, homes)).toBeGreaterThan(0.95);
    for (const leaf of [1, 2, 3])
      expect(nodes[leaf].exemplars.slice(0, 3).map((document) => homes[document])).toEqual([leaf, leaf, leaf]);
  },
);

test('normalised-cut weighting helps when one topic is far the largest', () => {
  const meanAccuracy = (ncw) =>
    [0, 1, 2]
      .map(skewed)
      .reduce(
        (sum, { matrix, classes }) =>
          sum + accuracy(classes, fitWith(cf, matrix, { k: 5, ncw, ...cf.paper.options }).homes) / 3,
        0,
      );
  expect(meanAccuracy(true)).toBeGreaterThan(meanAccuracy(false) + 0.1);
});

test('the quadratic kernel refuses too many documents, and names the cure', () => {
  const many = planted({ sizes: [5001], length: 2 }).matrix;
  const fit = () => fitWith(cf, many, { k: 2, kernel: 'quadratic' });
  expect(fit).toThrow(InputError);
  expect(fit).toThrow(/at most 5,000 documents.*5,001.*kernel=linear/);
});
