/** How many documents are in no topic. The non-answers are among the empty ones. */
export interface AsideCounts {
  outliers: number;
  empty: number;
  nonAnswers: number;
}

/** The places for documents that are in no topic. "no-answer" and "no-terms" are the two parts of "empty". */
const SIZES = {
  outliers: ({ outliers }) => outliers,
  empty: ({ empty }) => empty,
  'no-answer': ({ nonAnswers }) => nonAnswers,
  'no-terms': ({ empty, nonAnswers }) => empty - nonAnswers,
} satisfies Record<string, (counts: AsideCounts) => number>;

export type Aside = keyof typeof SIZES;

export const isAside = (id: string): id is Aside => Object.hasOwn(SIZES, id);
export const sizeOfAside = (id: Aside, counts: AsideCounts): number => SIZES[id](counts);

/** Those that are shown. */
export function asidesOf(counts: AsideCounts): { id: Aside; label: string; size: number }[] {
  const labels: [Aside, string][] = [
    ['outliers', 'Outliers'],
    ['no-answer', 'No answer'],
    [counts.nonAnswers > 0 ? 'no-terms' : 'empty', 'Empty documents'],
  ];
  return labels.map(([id, label]) => ({ id, label, size: sizeOfAside(id, counts) })).filter(({ size }) => size > 0);
}
