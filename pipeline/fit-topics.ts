import { describeFit } from './describe/describe-fit.js';
import { InputError } from './errors.js';
import { withoutEmptyDocuments } from './matrix/sparse.js';
import type { Fit } from './methods/contract.js';
import { resolveOptions, type OptionValue } from './methods/options.js';
import { DEFAULT_METHOD, findMethod } from './methods/registry.js';
import type { WorkContext } from './progress.js';
import type { TermMatrix, Texts } from './text/term-matrix.js';
import { tfIdf } from './text/tf-idf.js';
import type { TopicTree } from './tree/topic-tree.js';
import { counted } from './wording.js';

const DEFAULT_SEED = 1;
const LARGEST_SEED = 2 ** 32 - 1;

/** A method, its options and a seed: with a matrix, all that decides a result. */
export interface Recipe {
  method: string;
  /** The number of leaves asked for; null lets the method pick. */
  k: number | null;
  seed: number;
  options: Record<string, OptionValue>;
}

export interface FittedTopics {
  tree: TopicTree;
  /** Why a hierarchy has the size it has. */
  stopped: string | null;
  warnings: string[];
  /** From the TF-IDF matrix in memory to the final assignments, starting the threads included. */
  seconds: number;
}

/** Checks all that can be checked before any text is read, and fills in the defaults. */
export function resolveRecipe(given: Partial<Recipe>): Recipe {
  const method = findMethod(given.method ?? DEFAULT_METHOD);
  const { k = null, seed = DEFAULT_SEED } = given;
  if (k !== null && !(Number.isInteger(k) && k >= 2)) {
    throw new InputError(`k is the number of topics, so it must be a whole number of at least 2, not ${k}.`);
  }
  if (k === null && method.needs.includes('k')) {
    throw new InputError(`The method ${method.name} cannot pick its own number of topics. Give one with -k.`);
  }
  if (!Number.isInteger(seed) || seed < 0 || seed > LARGEST_SEED) {
    throw new InputError(`The seed must be a whole number from 0 to ${LARGEST_SEED}, not ${seed}.`);
  }
  const options = resolveOptions(`The method ${method.name}`, method.options, given.options);
  return { method: method.name, k, seed, options };
}

export async function fitTopics(
  terms: TermMatrix,
  texts: Pick<Texts, 'at'>,
  { method: name, k, seed, options }: Recipe,
  { threads, progress }: WorkContext,
): Promise<FittedTopics> {
  const method = findMethod(name);
  const { counts } = terms;
  const weighted = tfIdf(counts);
  const { matrix, kept } = withoutEmptyDocuments(weighted);
  checkEnoughDocuments(matrix.documents, counts.documents, k);

  const started = performance.now();
  progress('fitting', 0);
  const fit = await method.fit(
    {
      matrix,
      counts: method.needs.includes('counts') ? { ...matrix, values: counts.values } : undefined,
      k: k ?? undefined,
      seed,
      threads,
      progress: (fraction) => progress('fitting', fraction),
    },
    options,
  );
  const seconds = (performance.now() - started) / 1000;
  checkFit(name, fit, matrix.documents);

  progress('describing', 0);
  const tree = describeFit(fit, kept, weighted, { terms, texts });
  const dropped = fit.nodes.length - tree.topics.length;
  const warnings = [...(fit.warnings ?? [])];
  if (dropped > 0) warnings.push(`Dropped ${counted(dropped, 'topic')} that had no documents.`);
  return { tree, stopped: fit.stopped ?? null, warnings, seconds };
}

function checkEnoughDocuments(usable: number, all: number, k: number | null): void {
  const has = `the corpus has ${counted(usable, 'document')}${usable < all ? ' with usable terms' : ''}`;
  if (usable < 2) throw new InputError(`Topics need at least 2 documents, and ${has}. Give more documents.`);
  if (k !== null && k > usable) throw new InputError(`k is ${k}, but ${has}. Choose a k from 2 to ${usable}.`);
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
