import { cosineToOthers, dot, squareOf, visitResidents } from '../describe/cosines.js';
import type { SparseMatrix } from '../matrix/sparse.js';
import { leavesOf } from '../tree/topic-tree.js';
import type { ProfiledTree } from './draft.js';

const ROUNDS = 3;
/** This share of the documents that hold a seed word, the heaviest, start the topic. */
const CORE_SHARE = 0.3;

/**
 * The documents of a new topic. A core, of the chosen ones and those heaviest in the seed terms, draws in every
 * document that is closer to it than to its own leaf. With seed terms, only those that hold one can join, so that
 * the topic cannot drift.
 */
export function gatherAround(
  matrix: SparseMatrix,
  { tree, profiles }: ProfiledTree,
  seeds: number[],
  chosen: number[],
): number[] {
  const seedVector = new Float32Array(matrix.terms);
  for (const term of seeds) seedVector[term] = 1;
  const seedWeights = Float32Array.from(tree.homes, (_, document) => dot(matrix, document, seedVector));
  const holders = [...seedWeights.keys()].filter((document) => seedWeights[document] > 0);
  holders.sort((a, b) => seedWeights[b] - seedWeights[a] || a - b);
  const core = new Set([...chosen, ...holders.slice(0, Math.ceil(CORE_SHARE * holders.length))]);
  const candidates = seeds.length > 0 ? holders : [...tree.homes.keys()];

  const attachment = new Float32Array(tree.homes.length);
  const leaves = leavesOf(tree.topics).map(({ id }) => id);
  visitResidents(matrix, tree.homes, leaves, profiles, (document, product, square) => {
    attachment[document] = cosineToOthers(product, square);
  });

  let members = core;
  for (let round = 0; round < (seeds.length > 0 ? ROUNDS : 1); round++) {
    const sums = sumOf(matrix, members);
    const square = squareOf(sums);
    const pull = (document: number, product = dot(matrix, document, sums)) =>
      members.has(document) ? cosineToOthers(product, square) : product / Math.sqrt(square);
    members = new Set([...core, ...candidates.filter((document) => pull(document) > attachment[document])]);
  }
  return [...members];
}

function sumOf({ terms, starts, indices, values }: SparseMatrix, documents: Iterable<number>): Float32Array {
  const sums = new Float32Array(terms);
  for (const document of documents) {
    for (let entry = starts[document]; entry < starts[document + 1]; entry++) sums[indices[entry]] += values[entry];
  }
  return sums;
}
