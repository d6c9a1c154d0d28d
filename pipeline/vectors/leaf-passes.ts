// What concerns every document of some leaves, exactly, in passes over a source of vectors.
import { Direction, VectorSum } from './centroid.js';
import type { VectorSource } from './vector-source.js';

/** A sum, and the direction that is made of it. */
const BYTES_PER_TERM = 8 + 4;

/** Gives a document's leaf. Any other number leaves it out. */
type LeafOf = (document: number) => number;

/** The sum of each leaf's documents, in the order given: as many in one pass as there is room for. */
export function* sumsOfLeaves(
  source: VectorSource,
  leaves: number[],
  leafOf: LeafOf,
): Generator<Map<number, VectorSum>> {
  const atOnce = Math.max(1, Math.floor(source.sumBytes / (BYTES_PER_TERM * source.terms)));
  const sums = leaves.slice(0, atOnce).map(() => new VectorSum(source.terms));
  for (let from = 0; from < leaves.length; from += atOnce) {
    const batch = new Map(leaves.slice(from, from + atOnce).map((leaf, at) => [leaf, sums[at]]));
    const sumOf = lookUp(batch);
    source.visit(
      (document) => sumOf(leafOf(document)) !== undefined,
      (vectors, row, document) => sumOf(leafOf(document))!.add(vectors, row),
    );
    yield batch;
    for (const { terms, meaning } of sums) [terms, meaning].forEach((array) => array.fill(0));
  }
}

/** Quicker than the map, for a question that is asked of every document. */
function lookUp<Value>(byId: Map<number, Value>): (id: number) => Value | undefined {
  const table = new Array<Value | undefined>([...byId.keys()].reduce((most, id) => Math.max(most, id + 1), 0));
  table.fill(undefined);
  for (const [id, value] of byId) table[id] = value;
  return (id) => (id >= 0 && id < table.length ? table[id] : undefined);
}

interface Measures {
  /** Sets each wanted document's cosine to a leaf: by default, to the one that it is a part of. */
  cosines?: {
    into: Float32Array;
    isWanted: (document: number) => boolean;
    leafOf?: LeafOf;
    /** A document is measured against the others of its leaf. */
    leaveOut?: boolean;
  };
  /** Sets, for each wanted document, the leaf with the closest centroid. */
  nearest?: { into: Int32Array; isWanted: (document: number) => boolean };
}

/** Measures documents against the centroids of some leaves, in two passes for as many leaves as there is room for. */
export function measureLeaves(
  source: VectorSource,
  leaves: number[],
  partOf: LeafOf,
  { cosines, nearest }: Measures,
): void {
  const leafOf = cosines?.leafOf ?? partOf;
  const closest = new Float64Array(nearest ? source.documents : 0);
  let isFirst = true;
  for (const sums of sumsOfLeaves(source, leaves, partOf)) {
    const directions = new Map([...sums].map(([leaf, sum]) => [leaf, new Direction(sum)]));
    const directionFor = lookUp(directions);
    const wantsCosine = (document: number) =>
      !!cosines && !!directionFor(leafOf(document)) && cosines.isWanted(document);
    source.visit(
      (document) => wantsCosine(document) || !!nearest?.isWanted(document),
      (vectors, row, document) => {
        if (cosines && wantsCosine(document)) {
          const isPart = cosines.leaveOut && partOf(document) === leafOf(document);
          cosines.into[document] = directionFor(leafOf(document))!.cosine(vectors, row, isPart);
        }
        if (!nearest?.isWanted(document)) return;
        if (isFirst) closest[document] = -1;
        for (const [leaf, direction] of directions) {
          const cosine = direction.cosine(vectors, row);
          if (cosine > closest[document]) [closest[document], nearest.into[document]] = [cosine, leaf];
        }
      },
    );
    isFirst = false;
  }
}

/** The direction that some documents share, from one pass. */
export function directionOf(source: VectorSource, isMember: (document: number) => boolean): Direction {
  const sum = new VectorSum(source.terms);
  source.visit(isMember, (vectors, row) => sum.add(vectors, row));
  return new Direction(sum);
}
