import { CLAUSE_END, isPlainlyAnswer, parses } from './lexicon.js';

/** Whoever writes more than this is saying something. */
const LONGEST = 140;
/** Marks typed to get past a required field, and the codes that survey programs give a missing answer. */
const PLACEHOLDER = /^(?:[\p{P}\s]+|x+|0|(?:-(\d)\1*|-9+[678]|9{2,})(?:\.0+)?)$/iu;
/** The only placeholder that is a word. */
const CROSSES = /^x+$/i;

// The letters are those of PARTS, in word-list.ts.
/** "thanks", "it was all great". */
const COURTESY = /^(?=.*[tpf])[tpfaiyw]+$/;
/** The same with no comma before it. It needs a subject, since "nothing was good" is a verdict. */
const RUN_ON_COURTESY = /(?:t|(?<=[zohxbv]|kw)w?[aiy][aiyw]*[pf])[tpfaiyw]*$/;
/** "all fine", "everything is OK, thanks". */
const ALL_FINE = /^(?:iw*)?aw*ft?$/;

/** Whether a text only declines to answer: "n/a", "no complaints", "can't think of anything", "-99". A blank does not. */
export function isNonAnswer(text: string): boolean {
  const trimmed = text.trim();
  if (trimmed === '' || trimmed.length > LONGEST) return false;
  if (isPlainlyAnswer(trimmed)) return CROSSES.test(trimmed);
  return PLACEHOLDER.test(trimmed) || parses(trimmed).some(onlyDeclines);
}

function onlyDeclines(parts: string): boolean {
  const clauses = parts.split(CLAUSE_END).filter((clause) => clause !== '');
  return clauses.some(declines) && clauses.every((clause) => declines(clause) || COURTESY.test(clause));
}

const declines = (clause: string) =>
  ALL_FINE.test(clause) || isDenial(clause) || isDenial(clause.replace(RUN_ON_COURTESY, ''));

function isDenial(clause: string): boolean {
  const has = (parts: RegExp) => parts.test(clause);
  if (has(/^(?:o+|l)$/)) return true;
  // In "no I have a complaint" the "no" denies nothing.
  if (!has(/[zn]|o(?![iya])/) || has(/[pft]/)) return false;
  if (has(/b/)) return has(/m/);
  if (has(/v/) && has(/m/) && has(/[zx]/)) return true;
  if (has(/[dy]|[no]w*a/)) return false;
  if (has(/v/)) return has(/[zx]|h.*v/);
  return has(/[zhkx]/);
}
