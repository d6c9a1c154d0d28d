import { dot } from '../core/sparse-matrix.js';
import { leavesOf, membersOf, NOWHERE, type TopicTree } from '../core/topic-tree.js';
import { Centroid } from '../vectors/centroid.js';
import type { DocumentVectors } from '../vectors/document-vectors.js';

const ROUNDS = 3;
/** This share of the documents that hold a seed word, the heaviest, start the topic. */
const CORE_SHARE = 0.3;

/**
 * The documents of a new topic. A core, of the chosen ones and those heaviest in the seed terms, draws in every
 * document that is closer to it than to its own leaf. With seed terms, only those that hold one can join, so that
 * the topic cannot drift; with meaning any can, and the core alone draws them.
 */
export function gatherAround(vectors: DocumentVectors, tree: TopicTree, seeds: number[], chosen: number[]): number[] {
  const seedVector = new Float32Array(vectors.tfIdf.terms);
  for (const term of seeds) seedVector[term] = 1;
  const seedWeights = Float32Array.from(tree.homes, (_, document) => dot(vectors.tfIdf, document, seedVector));
  const seeded = [...seedWeights.keys()].filter((document) => seedWeights[document] > 0);
  seeded.sort((a, b) => seedWeights[b] - seedWeights[a] || a - b);
  const core = new Set([...chosen, ...seeded.slice(0, Math.ceil(CORE_SHARE * seeded.length))]);
  const isBound = seeds.length > 0 && !vectors.meaning;
  const candidates = isBound ? seeded : [...tree.homes.keys()].filter((document) => tree.homes[document] !== NOWHERE);

  const attachment = new Float32Array(tree.homes.length);
  const leaves = leavesOf(tree.topics).map(({ id }) => id);
  for (const members of membersOf(leaves, tree.homes).values()) {
    const centroid = new Centroid(vectors, members);
    for (const document of members) attachment[document] = centroid.cosineToOthers(document);
  }

  let members = core;
  for (let round = 0; round < (isBound ? ROUNDS : 1); round++) {
    const centroid = new Centroid(vectors, members);
    const pull = (document: number) =>
      members.has(document) ? centroid.cosineToOthers(document) : centroid.cosine(document);
    members = new Set([...core, ...candidates.filter((document) => pull(document) > attachment[document])]);
  }
  return [...members];
}
