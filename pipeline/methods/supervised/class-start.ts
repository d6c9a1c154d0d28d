import type { Factors } from '../../algorithms/nmf/factors.js';
import { partitionStart } from '../../algorithms/nmf/starts.js';
import { Dense } from '../../matrix/dense.js';
import type { Operator } from '../../matrix/operator.js';
import { seededRandom } from '../../matrix/random.js';

/** A multiplicative step cannot leave zero, so what a start rules out is only made this much smaller. */
export const FAINT = 1e-3;
const NOISE = 0.1;
const ENCODING_STEPS = 10;

/** Makes each labelled document's weights faint on all topics but its class's. */
function favourClasses(H: Dense, classes: Int32Array): void {
  classes.forEach((known, document) => {
    if (known < 0) return;
    const row = H.row(document);
    for (let topic = 0; topic < row.length; topic++) if (topic !== known) row[topic] *= FAINT;
  });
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
  favourClasses(H, classes);
  X.pool.arena.scoped(() => {
    const [XW, WW] = [X.times(W), W.gram()];
    for (let step = 0; step < ENCODING_STEPS; step++) X.pool.arena.scoped(() => H.update(XW, H.times(WW)));
  });
  return { W, H };
}
