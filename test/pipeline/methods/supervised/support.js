import { Matrix } from 'ml-matrix';
import { seededRandom } from '../../../../pipeline/matrix/random.js';
import { everyNthLabel, planted } from '../../../support/planted.js';

export function tiny(seed = 0) {
  const corpus = planted({ sizes: [6, 6, 6], length: 12, words: 5, background: 12, seed });
  return { ...corpus, labels: everyNthLabel(corpus.classes, 2) };
}

export const randomMatrix = (rows, columns, seed) => Matrix.rand(rows, columns, { random: seededRandom(seed) });

export const matrixOf = (rows, columns, cell) =>
  new Matrix(Array.from({ length: rows }, (_, row) => Array.from({ length: columns }, (_, at) => +cell(row, at))));

/** A square matrix over the documents: `cell` of the two classes where both have labels, and 0 elsewhere. */
export const labelledPairs = ({ classes }, cell) =>
  matrixOf(
    classes.length,
    classes.length,
    (i, j) => classes[i] >= 0 && classes[j] >= 0 && cell(classes[i], classes[j]),
  );

export const squares = (matrix) => matrix.norm() ** 2;

/** The share of the unlabelled documents that are in their own class's topic, with no matching. */
export function sorted({ homes }, classes, labels) {
  const unseen = [...classes.keys()].filter((document) => labels.classes[document] < 0);
  return unseen.filter((document) => homes[document] === classes[document] + 1).length / unseen.length;
}

/** Documents with two independent groupings. The labels follow the weaker. */
export function twoGroupings() {
  const { matrix, classes } = planted({
    sizes: [80, 80, 80],
    length: 80,
    signal: 0.3,
    tokensOf: (tokens, document, random) =>
      tokens.map((token) => (random() < 0.26 ? `other ${document % 3}:${Math.floor(random() * 60)}` : token)),
  });
  return { matrix, classes, labels: everyNthLabel(classes, 5) };
}

/** Four topics, of which the last has no labels and the others five each. */
export function unnamedTopic() {
  const { matrix, classes } = planted({ sizes: [50, 50, 50, 50] });
  const seen = Int32Array.from(classes, (known, document) => (known < 3 && document % 10 === 0 ? known : -1));
  return { matrix, classes, labels: { names: ['a', 'b', 'c'], classes: seen } };
}
