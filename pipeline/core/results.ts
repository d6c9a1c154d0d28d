// Results as users get them, from the library, the command line and the API.

/** One topic of a tree. */
export interface TopicNode {
  /** Such as "t3". It stays the same at every cut. */
  id: string;
  /** Null for the root. */
  parent: string | null;
  /** The topic that people see it under. Null for the root, and for a split that is not shown. */
  shownUnder: string | null;
  label: string;
  /** Real words, best first. */
  terms: string[];
  /** Its number of documents: its children's, plus its outliers. */
  size: number;
  /** The documents that were set aside here, and are in none of its children. */
  outliers: number;
  /** On an inner topic of a hierarchy: its place in the order of splits, from 0. */
  split: number | null;
  /** How good the method found that split, on a scale of its own. */
  score: number | null;
  /** Up to five names to choose from, best first. */
  suggestions: string[];
  /** A short, typical passage from one of its documents. */
  quote: string | null;
  /** It is a leaf whose documents share no one subject, so it may be worth splitting. */
  mixed: boolean;
}

/** Where one of the fitted documents went. */
export interface Assignment {
  /** An outlier is in no leaf, and an empty document has no usable terms, nor any meaning. */
  status: 'assigned' | 'outlier' | 'empty';
  /** The id of its leaf; null unless assigned. */
  topic: string | null;
  /** The id of its leaf or, for an outlier, of the most similar one; null for an empty document. */
  nearest: string | null;
  /** The method's own measure of membership; null unless assigned. */
  weight: number | null;
}

/** Where a new document goes. */
export interface Classification {
  /** It is empty when none of its words is known and it has no meaning, and then all else is null. */
  status: 'assigned' | 'empty';
  /** The id of the leaf that suits it best. */
  topic: string | null;
  /** Its cosine to the leaf's documents, from 0 to 1. */
  weight: number | null;
  /** "poor" when it is further from its leaf than 95% of the fitted documents are from theirs. */
  fit: 'good' | 'poor' | null;
}

/** The two scores that every fit gets. Higher is better. */
export interface Scores {
  /** Normalised mutual information of leaves and classes, from 0 to 1; null without classes. */
  nmi: number | null;
  /** The leaves' mean UMass coherence, which is usually negative. */
  coherence: number;
}

/** Every measure of a tree's leaves. Those against the classes are null without any. */
export interface Measures extends Scores {
  leaves: number;
  /** For classes such as sci/space: the NMI at each level, from the top. Empty if they have only one. */
  nmiByLevel: (number | null)[];
  /** The share of documents that the best one-to-one matching of leaves to classes gets right. */
  accuracy: number | null;
  /** The adjusted Rand index: 0 is chance, and 1 is perfect. */
  ari: number | null;
  /** The share of documents that are in their leaf's commonest class. */
  purity: number | null;
  /** The mean normalised pointwise mutual information of a leaf's top 10 terms, from −1 to 1. */
  npmi: number;
  /** The share of the leaves' top 10 terms that are distinct. */
  diversity: number;
  /** The entropy of the leaves' sizes, as a share of that of equal sizes. */
  balance: number;
  /** A share of all documents. Empty documents are not outliers. */
  outliers: number;
}
