import type { SparseMatrix } from './sparse-matrix.js';
import type { OptionSpecs, OptionValues } from './options.js';

/** What a method is to be given beside the matrix. Each is a field of FitInput. */
export type Need = 'k' | 'counts' | 'labels' | 'order' | 'views';

/** The classes that a method may see. */
export interface KnownClasses {
  names: string[];
  /** Per document: the place of its class in `names`, or −1 if it is hidden. */
  classes: Int32Array;
}

/** What a method is given. A document is its row of `matrix`. The arrays are shared, and must not be changed. */
export interface FitInput {
  /** TF-IDF weights. Every document has at least one term, and unit length. */
  matrix: SparseMatrix;
  /** The same entries as raw counts, for a method that needs them. */
  counts?: SparseMatrix;
  /** The share of the classes that the method's option `labelled` sets; all of them, if it has no such option. */
  labels?: KnownClasses;
  /** The documents in sequence: by date, or by the column that the method's option `order` names. */
  order?: Uint32Array;
  /** A matrix like `matrix` for each text column, if there are several. A document may be empty in some. */
  views?: SparseMatrix[];
  /** The number of leaves wanted, from 2 to the number of documents; absent, the method picks. */
  k?: number;
  /** A whole number from 0 to 2³² − 1. */
  seed: number;
  /** The most threads to use. Their number must not change the result. */
  threads: number;
  /** Call often, with the share done from 0 to 1. It throws when the fit is cancelled. */
  progress: (fraction: number) => void;
}

/** One topic, as a method gives it. */
export interface FitNode {
  /** The index of an earlier node; −1 for the root, which comes first. */
  parent: number;
  /** On an inner node of a hierarchy: its place in the order of splits, from 0, always after its parent's. */
  split?: number;
  /** How good the method found this node's split. */
  score?: number;
  /** The method's own heaviest terms, best first, all above zero. Absent, they come from the node's documents. */
  terms?: { indices: ArrayLike<number>; weights: ArrayLike<number> };
  /** The documents that the topic is built from, the heaviest first. */
  exemplars?: number[];
}

/** What a method gives back. Every result is a tree: a flat method gives a root with k leaves. */
export interface Fit {
  /** The root first. Nodes without documents are dropped, with a warning. */
  nodes: FitNode[];
  /** Per document: the index of its leaf or, for an outlier, the inner node at which it was set aside. */
  homes: Int32Array;
  /** Per document: the method's own measure of its membership in its home. */
  weights: Float32Array;
  /** Why a hierarchy has the size it has, as a sentence for the user. */
  stopped?: string;
  warnings?: string[];
  /** What the method minimises, after each iteration. */
  objective?: number[];
  /** As a sentence: the form of the method that was used, if it is not the published one. */
  form?: string;
  /** Per document: how far the method takes it for noise, and what that figure is, such as "its residual". */
  noise?: { meaning: string; values: ArrayLike<number> };
}

/** A way to find topics in a matrix. */
export interface Method<Specs extends OptionSpecs = OptionSpecs> {
  /** In lower-case letters, digits and hyphens. */
  name: string;
  /** One sentence: what it does and when to choose it. */
  summary: string;
  /** Where it was published. */
  citation: string;
  /** Sizes that it refuses, and other caveats. */
  limits?: string;
  /** Where it differs from the printed paper, and why. */
  departures?: string;
  /** The optional fields of its input that it cannot do without. */
  needs: Need[];
  /** Its result is a hierarchy with an order of splits, so one fit gives every smaller k. */
  nested?: boolean;
  /** Its own options, by name. */
  options: Specs;
  /** `options` have been checked, and hold the default of any that was not given. */
  fit(input: FitInput, options: OptionValues<Specs>): Fit | Promise<Fit>;
}

/** Declares a method, so that `fit` sees the types of its own options. */
export const defineMethod = <const Specs extends OptionSpecs>(method: Method<Specs>): Method<Specs> => method;
