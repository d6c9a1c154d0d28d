import type { ComparisonRow } from '../../server/http/api-types.js';
import type { Measure } from './measures.js';

/** A row with its position in the report, which is what the URL calls it. */
export type Row = ComparisonRow & { at: number };

export const rowTitle = ({ name, k }: Row): string => `${name}, k = ${k}`;
export const cutOf = ({ cut, k }: Row): string | undefined => (cut ? String(k) : undefined);

/** Best first, or worst first if `turned`. Rows with no figure come last either way. */
export function byMeasure(rows: Row[], { of, better }: Measure, turned = false): Row[] {
  const sign = (better || -1) * (turned ? 1 : -1);
  return [...rows.filter(of).sort((a, b) => sign * (of(a)!.mean - of(b)!.mean)), ...rows.filter((row) => !of(row))];
}

/** `sort` is "method", "k" or a measure's key, and a leading "-" turns it round. Any other leaves the rows be. */
export function sortRows(rows: Row[], measures: Measure[], sort = ''): Row[] {
  const turned = sort.startsWith('-');
  const key = sort.slice(Number(turned));
  const sign = turned ? -1 : 1;
  if (key === 'method') return [...rows].sort((a, b) => sign * a.name.localeCompare(b.name, 'en'));
  if (key === 'k') return [...rows].sort((a, b) => sign * (a.k - b.k));
  const measure = measures.find((measure) => measure.key === key);
  return measure ? byMeasure(rows, measure, turned) : rows;
}

/** The best rows at each k, since most measures rise or fall with k alone. */
export const bestRows = (rows: Row[], measure: Measure): Row[] =>
  [...new Set(rows.map(({ k }) => k))].flatMap((k) =>
    bestAmong(
      rows.filter((row) => row.k === k),
      measure,
    ),
  );

/** The rows whose figure reads as the best one does; none if all do. A method that saw classes is not in the race. */
function bestAmong(rows: Row[], measure: Measure): Row[] {
  const rivals = byMeasure(rows, measure).filter((row) => !row.supervised && measure.of(row));
  const text = (row: Row) => measure.format(measure.of(row)!.mean);
  const best = rivals.filter((row) => text(row) === text(rivals[0]));
  return measure.better && best.length < rivals.length ? best : [];
}

/** The row to show until the user picks one. */
export function leadingRow(rows: Row[], measure: Measure): Row | undefined {
  const ranked = byMeasure(rows, measure).filter(measure.of);
  return ranked.find(({ supervised }) => !supervised) ?? ranked[0];
}
