import type { Recipe } from './fit-topics.js';
import type { Hints } from './hints/hints.js';
import type { Fit, FitInput } from './methods/contract.js';
import { findMethod } from './methods/registry.js';

/** What a method may be given of a corpus, as plain data. */
export type Evidence = Pick<FitInput, 'matrix' | 'counts'> & Hints;

export interface TimedFit {
  fit: Fit;
  /** From the TF-IDF matrix in memory to the final assignments, starting the threads included. */
  seconds: number;
}

/** The heavy part of a run. It takes and gives plain data, so it can be done on any thread or machine. */
export async function runMethod(
  { matrix, counts, ...hints }: Evidence,
  { method: name, k, seed, options }: Recipe,
  { threads, progress }: Pick<FitInput, 'threads' | 'progress'>,
): Promise<TimedFit> {
  const method = findMethod(name);
  const started = performance.now();
  progress(0);
  const input = { matrix, counts: method.needs.includes('counts') ? counts : undefined, k: k ?? undefined };
  const fit = await method.fit({ ...input, ...hints, seed, threads, progress }, options);
  const seconds = (performance.now() - started) / 1000;
  checkFit(name, fit, matrix.documents);
  return { fit, seconds };
}

/** Methods may be the library user's own, and a broken result must not be stored or shown as topics. */
function checkFit(method: string, { nodes, homes, weights }: Fit, documents: number): void {
  const isIndexBelow = (value: number, limit: number) => Number.isInteger(value) && value >= 0 && value < limit;
  const faults = [
    nodes[0]?.parent !== -1 && 'its first node must be the root, with parent -1',
    nodes.some(({ parent }, node) => node > 0 && !isIndexBelow(parent, node)) && 'parents must precede their children',
    (homes.length !== documents || weights.length !== documents) && 'each document needs a home and a weight',
    homes.some((home) => !isIndexBelow(home, nodes.length)) && 'each home must be the index of a node',
    weights.some((weight) => !Number.isFinite(weight)) && 'weights must be finite',
  ];
  const fault = faults.find(Boolean);
  if (fault) throw new Error(`The method ${method} gave a broken result: ${fault}.`);
}
