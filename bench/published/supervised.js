// The paper searches for its lambdas on each table, and does not say how it scales the columns of Wine and Breast Cancer.
const TABLES = { nmi: 'Table 2', accuracy: 'Table 3', ari: 'Table 4', purity: 'Table 6' };

export default [
  ['iris', [0.898, 0.973, 0.922, 0.973], { lambda1: 0.1, lambda2: 1 }],
  ['wine', [0.893, 0.972, 0.915, 0.972], { distance: 'ranges' }],
  ['cancer', [0.764, 0.963, 0.857, 0.961], { distance: 'ranges' }],
].flatMap(([data, figures, options]) =>
  Object.entries(TABLES).map(([measure, source], at) => ({
    method: 's4nmf',
    data,
    measure,
    published: figures[at],
    options,
    source,
  })),
);
