import type { ComparisonRow, Spread } from '../../server/http/api-types.js';

export interface Measure {
  key: string;
  name: string;
  about: string;
  /** 1 if more is better, −1 if less is, and 0 if neither is. */
  better: 1 | 0 | -1;
  of: (row: ComparisonRow) => Spread;
  format: (value: number) => string;
}

const fixed = (digits: number) => (value: number) =>
  value
    .toFixed(digits)
    .replace(/^-(?=[0.]+$)/, '')
    .replace('-', '−');

type Figure = { [Key in keyof ComparisonRow]: ComparisonRow[Key] extends Spread ? Key : never }[keyof ComparisonRow];

const measure = (key: Figure, name: string, about: string, more?: Partial<Measure>): Measure => ({
  key,
  name,
  about,
  better: 1,
  of: (row) => row[key],
  format: fixed(3),
  ...more,
});

export const NMI = measure('nmi', 'NMI', 'How much the topics tell of the known classes, from 0 (nothing) to 1 (all).');
export const COHERENCE = measure(
  'coherence',
  'Coherence',
  "UMass: how often a topic's top words share documents. Higher is better.",
  { format: fixed(1) },
);
export const NPMI = measure(
  'npmi',
  'NPMI',
  "How much more than by chance a topic's top words occur together, from −1 to 1.",
);
export const SECONDS = measure('seconds', 'Seconds', 'The time of one fit, without reading the documents.', {
  better: -1,
  format: (value) => fixed(value < 1 ? 3 : value < 10 ? 2 : 1)(value),
});

const LEAVES = measure('leaves', 'Topics', 'How many were found, which can be fewer than k.', {
  better: 0,
  format: (value) => String(Number(value.toFixed(1))),
});
const OTHERS = [
  measure(
    'accuracy',
    'Accuracy',
    'The share of documents in the right topic, when topics and classes are best paired one to one.',
  ),
  measure(
    'ari',
    'ARI',
    'Adjusted Rand index: agreement with the classes on pairs of documents. 0 is chance and 1 is perfect.',
  ),
  measure('purity', 'Purity', "The share of documents that are of their topic's main class. It rises with k."),
  COHERENCE,
  NPMI,
  measure('diversity', 'Diversity', "The share of the topics' top words that are distinct."),
  measure('balance', 'Balance', 'How even the sizes of the topics are; 1 if all are equal.'),
  measure('outliers', 'Outliers', 'The share of documents set aside in no topic.', {
    better: 0,
    format: (value) => `${fixed(1)(100 * value)}%`,
  }),
  measure('stability', 'Stability', 'NMI between the seeds; 1 if all find the same topics.'),
  SECONDS,
];

/** NMI at each level of classes such as sci/space, but for the last, which is NMI itself. */
export function upperLevels(rows: ComparisonRow[]): Measure[] {
  const length = Math.max(0, ...rows.map(({ nmiByLevel }) => nmiByLevel.length - 1));
  return Array.from({ length }, (_, at) => ({
    ...NMI,
    key: `nmi${at + 1}`,
    name: `NMI, level ${at + 1}`,
    about: `NMI with only the first ${at ? `${at + 1} parts` : 'part'} of each class, such as sci in sci/space.`,
    of: (row) => row.nmiByLevel[at] ?? null,
  }));
}

/** The measures that have something to say. While no row has a figure, those that are sure to come. */
export function measuresOf(rows: ComparisonRow[]): Measure[] {
  const short = rows.some(({ leaves, k }) => leaves && leaves.mean !== k);
  const known = [...(short ? [LEAVES] : []), NMI, ...upperLevels(rows), ...OTHERS].filter(({ of }) => rows.some(of));
  return known.length ? known : [COHERENCE, NPMI, SECONDS];
}

export const spreadText = ({ of, format }: Measure, row: ComparisonRow): string =>
  row.runs.length > 1 ? `${format(of(row)!.mean)} ± ${format(of(row)!.sd)}` : format(of(row)!.mean);
