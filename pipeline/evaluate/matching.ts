import { munkres } from 'munkres';

/**
 * The one-to-one matching of rows to columns with the greatest total: per row its column, or −1 where the columns
 * ran out. A row may be matched to a column with which it shares nothing.
 */
export function bestMatching(table: number[][]): number[] {
  const matches = table.map(() => -1);
  if (!table[0]?.length) return matches;
  for (const [row, column] of munkres(table.map((gains) => gains.map((gain) => -gain)))) matches[row] = column;
  return matches;
}
