import { describe, expect, test } from 'vitest';
import { withOperator } from '../../../../pipeline/algorithms/nmf/factors.js';
import { nmi } from '../../../../pipeline/evaluate/nmi.js';
import { findMethod } from '../../../../pipeline/methods/registry.js';
import { rangeGraph } from '../../../../pipeline/methods/supervised/range-graph.js';
import { expectClose, plain } from '../../../support/dense.js';
import { fitWith } from '../../../support/fit.js';
import { everyNthLabel, planted } from '../../../support/planted.js';
import { matrixOfRows, measurements } from '../../../support/tables.js';
import { matrixOf, sorted, tiny } from './support.js';

describe.each(['csnmf', 'rccf', 's4nmf', 'ds2cf-net', 's2mvnmf'].map(findMethod))('$name', (method) => {
  test.each(['default', 'paper'])('finds three kinds in a table, with the preset %s', (preset) => {
    const { rows, classes } = measurements();
    const options = preset === 'paper' && {
      ...method.paper.options,
      ...('rounds' in method.options && { members: 3, rounds: 2 }),
    };
    const isUnit = options && method.paper.weighting === 'unit';
    const matrix = matrixOfRows(isUnit ? rows.map((row) => row.map((value) => value / Math.hypot(...row))) : rows);
    const { homes } = fitWith(method, matrix, { labels: everyNthLabel(classes, 7), preset, ...options });
    expect(new Set(homes.filter((_, row) => row % 7 > 0)).size).toBe(3);
    expect(nmi(classes, [...homes])).toBeGreaterThan(0.4);
  });

  test('each start gives a fit of its own', () => {
    const { matrix, labels } = tiny();
    const ends = method.options.start.choices.map((start) =>
      fitWith(method, matrix, { labels, start, iterations: 2 }).objective.at(-1),
    );
    expect(new Set(ends).size).toBe(4);
  });
});

test.each(['csnmf', 'rccf', 's4nmf', 's2mvnmf'])(
  '%s keeps small classes beside a large one with strong parts',
  (name) => {
    const { matrix, classes } = planted({
      sizes: [300, 10, 10],
      signal: 0.3,
      tokensOf: (tokens, document, random) =>
        tokens.map((token) =>
          document < 300 && random() < 0.45 ? `part ${document % 3}:${Math.floor(random() * 8)}` : token,
        ),
    });
    const labels = everyNthLabel(classes, 5);
    const score = (options) => sorted(fitWith(findMethod(name), matrix, { labels, ...options }), classes, labels);
    expect(score({})).toBeGreaterThan(0.95);
    if (name !== 's4nmf') expect(score({ anchor: 0, iterations: 300, tolerance: 0 })).toBeLessThan(0.9);
  },
);

test('the graph by ranges gives every column the same say', () => {
  const matrix = matrixOfRows([
    [1000, 0],
    [1100, 1],
    [1500, 0],
    [2000, 1],
  ]);
  const S = withOperator({ matrix, threads: 1 }, (X) => plain(rangeGraph(X, 1, () => {}).S));
  expectClose(
    S,
    matrixOf(4, 4, (i, j) => Math.abs(i - j) === 2 && Math.exp(i % 2 ? -0.81 : -0.25)),
    1e-6,
  );
});
