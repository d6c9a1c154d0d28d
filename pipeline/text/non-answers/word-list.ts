/** The part that a word or phrase plays in a non-answer, and the letters that stand for it in the grammar. */
export const PARTS = {
  /** A non-answer by itself: "nothing", "n/a", "see above". */
  nothing: 'z',
  /** The reply "no", which may also deny a noun. */
  no: 'o',
  not: 'n',
  /** "can", "would", "needed". */
  modal: 'm',
  cannot: 'mn',
  /** What was asked for: "comment", "complaint". */
  remark: 'h',
  /** "know", "think", "sure", "applicable". */
  know: 'k',
  /** "add", "change": "nothing to add" is a non-answer, and "cannot add" is a complaint. */
  add: 'v',
  anything: 'x',
  /** "could not be better" is a non-answer, and "not better" is a verdict. */
  better: 'b',
  /** Words that say something unless `better` is near: "they did nothing", "nothing to do". */
  do: 'd',
  they: 'y',
  /** "I", "it". */
  subject: 'i',
  everything: 'a',
  /** "all fine" is another way to say "no complaints". */
  fine: 'f',
  /** Passes as a courtesy after a non-answer, and is an answer without one. */
  praise: 'p',
  thanks: 't',
  /** Articles, prepositions, "be" and "have". */
  glue: 'w',
  /** Changes nothing, wherever it stands: "really", "at the moment". */
  aside: '',
} as const;

/** Entries are parted by white space, and the words of a phrase by "_". Case, accents and apostrophes do not count. */
export type WordList = Partial<Record<keyof typeof PARTS, string>>;
