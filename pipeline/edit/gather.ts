import { dot } from '../core/sparse-matrix.js';
import { leavesOf, NOWHERE, type TopicTree } from '../core/topic-tree.js';
import { directionOf, measureLeaves } from '../vectors/leaf-passes.js';
import { positionsWhere, type VectorSource } from '../vectors/vector-source.js';

const ROUNDS = 3;
/** This share of the documents that hold a seed word, the heaviest, start the topic. */
const CORE_SHARE = 0.3;
const [OUTSIDE, DRAWN, CORE] = [0, 1, 2];

/**
 * The documents of a new topic. A core, of the chosen ones and those heaviest in the seed terms, draws in every
 * document that is closer to it than to its own leaf. With seed terms, only those that hold one can join, so that
 * the topic cannot drift; with meaning any can, and the core alone draws them.
 */
export function gatherAround(
  source: VectorSource,
  { topics, homes }: TopicTree,
  seeds: number[],
  chosen: Iterable<number>,
): Uint32Array {
  const seedWeights = weighSeeds(source, seeds);
  const places = new Uint8Array(homes.length);
  markHeaviest(seedWeights, places);
  for (const document of chosen) places[document] = CORE;
  const isBound = seeds.length > 0 && !source.whole?.meaning;
  const isCandidate = (document: number) =>
    places[document] !== CORE && (isBound ? seedWeights[document] > 0 : homes[document] !== NOWHERE);

  const attachment = new Float32Array(homes.length);
  const leaves = leavesOf(topics).map(({ id }) => id);
  const cosines = { into: attachment, isWanted: isCandidate, leaveOut: true };
  measureLeaves(source, leaves, (document) => homes[document], { cosines });

  const isMember = (document: number) => places[document] !== OUTSIDE;
  for (let round = 0; round < (isBound ? ROUNDS : 1); round++) {
    const direction = directionOf(source, isMember);
    source.visit(isCandidate, (vectors, row, document) => {
      places[document] = direction.cosine(vectors, row, isMember(document)) > attachment[document] ? DRAWN : OUTSIDE;
    });
  }
  return positionsWhere(homes.length, isMember);
}

/** Per document: its weight in the seed terms. */
function weighSeeds(source: VectorSource, seeds: number[]): Float32Array {
  const seedVector = new Float32Array(source.terms);
  for (const term of seeds) seedVector[term] = 1;
  const weights = new Float32Array(source.documents);
  source.visit(
    () => seeds.length > 0,
    ({ tfIdf }, row, document) => (weights[document] = dot(tfIdf, row, seedVector)),
  );
  return weights;
}

/** Of equals, the first are taken. */
function markHeaviest(weights: Float32Array, places: Uint8Array): void {
  const seeded = positionsWhere(weights.length, (document) => weights[document] > 0);
  const rising = new Float32Array(seeded.length).map((_, at) => weights[seeded[at]]).sort();
  const first = seeded.length - Math.ceil(CORE_SHARE * seeded.length);
  const lightest = rising[first];
  let equals = rising.lastIndexOf(lightest) + 1 - first;
  for (const document of seeded) {
    if (weights[document] > lightest || (weights[document] === lightest && equals-- > 0)) places[document] = CORE;
  }
}
