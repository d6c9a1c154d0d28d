import { hasVector } from '../core/meaning.js';
import { leavesOf, NOWHERE, type TopicTree } from '../core/topic-tree.js';
import { samplePositions } from '../text/infer-analysis.js';
import type { DocumentVectors } from '../vectors/document-vectors.js';
import { measureLeaves } from '../vectors/leaf-passes.js';
import { sampleTopics } from '../vectors/topic-sample.js';
import { positionsWhere, type VectorSource } from '../vectors/vector-source.js';

/** Themes are sought in samples of these sizes, and then take their documents from all that were added. */
const MOST = { earlier: 6000, added: 3000 };
export const MOST_SEEDS = 200;

/** The documents among which themes are sought, each by its row in `vectors`. */
export interface Scene {
  vectors: DocumentVectors;
  leaves: number[];
  nearest: Int32Array;
  /** Per row: its cosine to the other earlier documents of its leaf. */
  attachment: Float32Array;
  firstAdded: number;
  /** Samples of the rows. */
  earlier: number[];
  added: number[];
  poor: number[];
}

export interface Survey {
  scene: Scene;
  positionOf: (row: number) => number;
  /** These two are for all documents, by position. An empty one does not count as added. */
  isAdded: (document: number) => boolean;
  attachment: Float32Array;
}

export const spread = (documents: ArrayLike<number>, most: number): number[] =>
  samplePositions(documents.length, most).map((at) => documents[at]);

export function surveyAddition(
  source: VectorSource,
  { topics, nearest }: TopicTree,
  firstAdded: number,
  poor: Uint32Array,
): Survey {
  const { whole } = source;
  // Only with meaning can a document have a leaf and no terms.
  const hasContent = ({ tfIdf: { starts }, meaning }: DocumentVectors, document: number) =>
    starts[document + 1] > starts[document] || (!!meaning && hasVector(meaning, document));
  const isPlaced = (document: number) => nearest[document] !== NOWHERE && (!whole || hasContent(whole, document));
  const isAdded = (document: number) => document >= firstAdded && isPlaced(document);
  const samples = {
    earlier: spread(positionsWhere(firstAdded, isPlaced), MOST.earlier),
    added: spread(positionsWhere(nearest.length, isAdded), MOST.added),
    poor: spread(poor, MOST_SEEDS),
  };

  const leaves = leavesOf(topics).map(({ id }) => id);
  const attachment = new Float32Array(nearest.length);
  measureLeaves(source, leaves, (document) => (document < firstAdded ? nearest[document] : NOWHERE), {
    cosines: { into: attachment, isWanted: () => true, leafOf: (document) => nearest[document], leaveOut: true },
  });
  if (whole) {
    const scene = { vectors: whole, leaves, nearest, attachment, firstAdded, ...samples };
    return { scene, positionOf: (row) => row, isAdded, attachment };
  }

  const isLoaded = new Uint8Array(nearest.length);
  const ofEachLeaf = sampleTopics(nearest.subarray(0, firstAdded), source.mostLoaded, 1);
  for (const documents of [ofEachLeaf, ...Object.values(samples)])
    for (const document of documents) isLoaded[document] = 1;
  const positions = positionsWhere(nearest.length, (document) => isLoaded[document]);
  const rows = new Map([...positions].map((document, row) => [document, row]));
  const rowsOf = (documents: number[]) => documents.map((document) => rows.get(document)!);
  const scene = {
    vectors: source.load(positions),
    leaves,
    nearest: Int32Array.from(positions, (document) => nearest[document]),
    attachment: Float32Array.from(positions, (document) => attachment[document]),
    firstAdded: positions.findLastIndex((document) => document < firstAdded) + 1,
    earlier: rowsOf(samples.earlier),
    added: rowsOf(samples.added),
    poor: rowsOf(samples.poor),
  };
  return { scene, positionOf: (row) => positions[row], isAdded, attachment };
}
