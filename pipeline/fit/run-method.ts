import type { FitConfig } from './fit-config.js';
import type { SideInputs } from './side-inputs.js';
import type { SparseMatrix } from '../core/sparse-matrix.js';
import type { InputWithMeaning } from '../core/meaning.js';
import type { Fit, FitInput } from '../core/method.js';
import { findMethod } from '../methods/registry.js';
import { weigh } from '../vectors/weigh.js';

/** What a method may be given of a corpus, as plain data. */
export type MethodInput = Pick<InputWithMeaning, 'matrix' | 'counts' | 'meaning'> & SideInputs;

export interface TimedFit {
  fit: Fit;
  /** From the TF-IDF matrix in memory to the final assignments, starting the threads included. */
  seconds: number;
}

/** The heavy part of a run. It takes and gives plain data, so it can be done on any thread or machine. */
export async function runMethod(
  { matrix: usual, counts, weighting, ...sideInputs }: MethodInput,
  { method: name, k, seed, options }: FitConfig,
  { threads, progress }: Pick<FitInput, 'threads' | 'progress'>,
): Promise<TimedFit> {
  const method = findMethod(name);
  const matrix = weighting ? weigh(counts!, weighting) : usual;
  const started = performance.now();
  progress(0);
  const input = { matrix, counts: method.needs.includes('counts') ? counts : undefined, k: k ?? undefined };
  const fit = await method.fit({ ...input, ...sideInputs, seed, threads, progress }, options);
  const seconds = (performance.now() - started) / 1000;
  checkFit(name, fit, matrix);
  return { fit, seconds };
}

/** Methods may be the library user's own, and a broken result must not be stored or shown as topics. */
function checkFit(method: string, fit: Fit | undefined, matrix: SparseMatrix): void {
  const fault = fit?.nodes && fit.homes && fit.weights ? faultIn(fit, matrix) : 'it needs nodes, homes and weights';
  if (fault) throw new Error(`The method ${method} gave a broken result: ${fault}.`);
}

function faultIn({ nodes, homes, weights }: Fit, { documents, terms }: SparseMatrix): string | undefined {
  const isIndexBelow = (value: number, limit: number) => Number.isInteger(value) && value >= 0 && value < limit;
  if (nodes[0]?.parent !== -1) return 'its first node must be the root, with parent -1';
  if (nodes.some(({ parent }, node) => node > 0 && !isIndexBelow(parent, node))) {
    return 'parents must precede their children';
  }
  const splitOf = (node: number) => (node < 0 ? -1 : (nodes[node].split ?? NaN));
  const isNested = nodes[0].split !== undefined;
  if (isNested && !nodes.slice(1).every(({ parent }) => splitOf(parent) > splitOf(nodes[parent].parent))) {
    return "each inner node needs a split that comes after its parent's";
  }
  if (nodes.some((node) => Array.from(node.terms?.indices ?? []).some((term) => !isIndexBelow(term, terms)))) {
    return 'each term must be a column of the matrix';
  }
  if (homes.length !== documents || weights.length !== documents) return 'each document needs a home and a weight';
  if (homes.some((home) => !isIndexBelow(home, nodes.length))) return 'each home must be the index of a node';
  return weights.every(Number.isFinite) ? undefined : 'weights must be finite';
}
