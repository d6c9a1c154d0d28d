import { sixDigits } from '../../../pipeline/core/wording.js';
import { csvLine } from '../../../pipeline/write/csv.js';
import type { ComparisonReport, ComparisonRow, Spread } from '../../schemas/compare.js';

const AGAINST_CLASSES = ['accuracy', 'ari', 'purity'] as const;
const ALWAYS = ['coherence', 'npmi', 'diversity', 'balance', 'outliers', 'stability', 'seconds'] as const;

/** The measures that apply to a comparison, by name, in the order that they are shown. */
export function measuresOf({ classes, rows }: ComparisonReport): [string, (row: ComparisonRow) => Spread][] {
  const plain = (name: 'leaves' | 'nmi' | (typeof AGAINST_CLASSES | typeof ALWAYS)[number]) =>
    [name, (row: ComparisonRow) => row[name]] as [string, (row: ComparisonRow) => Spread];
  // The last level is `nmi` itself.
  const upper = Math.max(1, ...rows.map(({ nmiByLevel }) => nmiByLevel.length)) - 1;
  const levels = Array.from({ length: upper }, (_, level): ReturnType<typeof plain> => [
    `nmi_level_${level + 1}`,
    (row) => row.nmiByLevel[level] ?? null,
  ]);
  return [
    plain('leaves'),
    ...(classes === null ? [] : [plain('nmi'), ...levels, ...AGAINST_CLASSES.map(plain)]),
    ...ALWAYS.map(plain),
  ];
}

export function* comparisonCsv(report: ComparisonReport): Generator<string> {
  const measures = measuresOf(report);
  const figures = measures.flatMap(([name]) => [name, `${name}_sd`]);
  yield csvLine(['method', 'k', 'supervised', ...figures, 'threads', 'runs', 'error']);
  for (const row of report.rows) {
    const cells = measures.flatMap(([, of]) => [of(row)?.mean, of(row)?.sd]);
    yield csvLine([
      row.name,
      String(row.k),
      String(row.supervised),
      ...cells.map((value) => (value === undefined ? '' : String(sixDigits(value)))),
      row.threads.join(' '),
      row.runs.join(' '),
      row.error ?? '',
    ]);
  }
}
