import type { Factors } from '../../algorithms/nmf/factors.js';
import { positiveStart } from '../../algorithms/nmf/positive-starts.js';
import { largestColumns } from '../../algorithms/nmf/read-off.js';
import { partitionStart, startOption, type Start } from '../../algorithms/nmf/starts.js';
import { Dense } from '../../matrix/dense.js';
import type { Operator } from '../../matrix/operator.js';
import { seededRandom } from '../../matrix/random.js';

/** A multiplicative step cannot leave zero, so what a start rules out is only made this much smaller. */
export const FAINT = 1e-3;
const NOISE = 0.1;
const FURTHER = 0.2;
const ENCODING_STEPS = 10;

export const CLASS_START_OPTION = startOption('classes', {
  classes: 'from the centroids of the labelled documents.',
});

/** The factors that the option `start` asks for. */
export const startFrom = (start: Start | 'classes', X: Operator, k: number, classes: Int32Array, seed: number) =>
  start === 'classes' ? classStart(X, k, classes, seed) : positiveStart(X, k, seed, start);

/** Makes each labelled document's weights faint on all topics but its class's. */
function favourClasses(H: Dense, classes: Int32Array): void {
  classes.forEach((known, document) => {
    if (known < 0) return;
    const row = H.row(document);
    for (let topic = 0; topic < row.length; topic++) if (topic !== known) row[topic] *= FAINT;
  });
}

/** Where the centroids point nearly the same way, as in most tables, steps from equal weights hardly part them. */
function favourNearest(X: Operator, H: Dense, classes: Int32Array): void {
  const labelled = new Set(classes);
  const nearest = largestColumns(X.times(partitionStart(X, H.columns, classes).W));
  H.set(H.map((value, document, topic) => (labelled.has(topic) && topic !== nearest[document] ? FURTHER : 1) * value));
}

/** Unit topics: topic i is the centroid of class i with a little noise, or noise alone if there is no such class. */
export function classTopics(X: Operator, k: number, classes: Int32Array, seed: number): Dense {
  const W = new Dense(X.pool, X.columns, k);
  const [random, totals] = [seededRandom(seed), X.t.rowSums()];
  return X.pool.arena.scoped(() => {
    const noise = W.map((_, term) => random() * totals[term]).unitColumns();
    return W.set(partitionStart(X, k, classes).W.plus(noise, NOISE).unitColumns());
  });
}

/** Those topics, and the documents roughly fitted to them. */
export function classStart(X: Operator, k: number, classes: Int32Array, seed: number): Factors {
  const W = classTopics(X, k, classes, seed);
  const H = new Dense(X.pool, X.rows, k, () => 1);
  X.pool.arena.scoped(() => favourNearest(X, H, classes));
  favourClasses(H, classes);
  X.pool.arena.scoped(() => {
    const [XW, WW] = [X.times(W), W.gram()];
    for (let step = 0; step < ENCODING_STEPS; step++) X.pool.arena.scoped(() => H.update(XW, H.times(WW)));
  });
  return { W, H };
}
