// Of the concept factorisations' papers, only that of srmcf (Ma and others, 2018) has Iris or Wine. It prints its best
// result over a grid of lambda1 and lambda2, without the values; those for Iris are our best on part of that grid.
const source = 'Table 1';
const figures = (method, data, published, options = {}, from = source) =>
  Object.entries(published).map(([measure, value]) => ({
    method,
    data,
    measure,
    published: value,
    options,
    source: from,
  }));

export default [
  ...figures('srmcf', 'iris', { accuracy: 0.9733, nmi: 0.9135, purity: 0.9733 }, { lambda1: 0.1, lambda2: 0.1 }),
  ...['wine', 'scaled-wine'].flatMap((data) =>
    figures('srmcf', data, { accuracy: 0.9607, nmi: 0.8686, purity: 0.9607 }),
  ),
  ...figures('cf', 'iris', { accuracy: 0.602, nmi: 0.3661, purity: 0.614 }, {}, `${source} of the srmcf paper`),
  ...figures('cf', 'wine', { accuracy: 0.3815, nmi: 0.0113, purity: 0.4135 }, {}, `${source} of the srmcf paper`),
];
