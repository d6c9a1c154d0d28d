import { counted } from '../../pipeline/core/wording.js';
import { measuresOf } from '../actions/compare/table.js';
import type { ComparisonReport, ComparisonRow, Spread } from '../schemas/compare.js';
import { aligned } from './aligned.js';

const DECIMALS: Record<string, number> = { leaves: 0, coherence: 0, seconds: 2 };

/** Two tables, since one would not fit a terminal: agreement with the classes, and the measures that need none. */
export function formatComparison(report: ComparisonReport): string {
  const { comparison, corpus, rows, notes } = report;
  const measures = measuresOf(report);
  const middle = report.classes === null ? 0 : measures.findIndex(([name]) => name === 'coherence');
  const tables = [measures.slice(0, middle), measures.slice(middle)]
    .filter((some) => some.length > 0)
    .map((some) => {
      const line = (row: ComparisonRow) => [
        row.name,
        String(row.k),
        ...some.map(([name, of]) => cell(of(row), DECIMALS[name] ?? 3, row)),
      ];
      const [alone, supervised] = [false, true].map((kind) =>
        rows.filter(({ supervised }) => supervised === kind).map(line),
      );
      const apart = supervised.length > 0 ? [['with some classes:'], ...supervised] : [];
      return aligned([['method', 'k', ...some.map(([name]) => name.replaceAll('_', ' '))], ...alone, ...apart]);
    });
  const failures = [...new Set(rows.flatMap(({ name, error }) => (error ? `${name} failed: ${error}` : [])))];
  const heading = `${comparison}, on ${corpus.name} (${counted(corpus.documents, 'document')})`;
  return [heading, ...tables, [...failures, ...notes].join('\n')].join('\n\n');
}

function cell(spread: Spread, decimals: number, { runs, error }: ComparisonRow): string {
  if (!spread) return error && runs.length === 0 ? 'failed' : '–';
  const short = (value: number) => value.toFixed(decimals).replace(/^(-?)0\./, '$1.');
  return runs.length > 1 ? `${short(spread.mean)} ±${short(spread.sd)}` : short(spread.mean);
}
