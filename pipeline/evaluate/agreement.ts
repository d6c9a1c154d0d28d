import { sum } from '../core/lists.js';
import type { Contingency } from './contingency.js';
import { bestMatching } from './matching.js';

type CountTable = Contingency['table'];

const pairsIn = (size: number) => (size * (size - 1)) / 2;

/** The share of items that the best one-to-one matching of rows to columns gets right. */
export function accuracy(table: CountTable): number {
  return sum(bestMatching(table).map((column, row) => (column < 0 ? 0 : table[row][column]))) / sum(table.map(sum));
}

/** The share of items that are in their row's largest cell. Rows are clusters, columns classes. */
export function purity(table: CountTable): number {
  return sum(table.map((row) => row.reduce((most, count) => Math.max(most, count)))) / sum(table.map(sum));
}

/** Hubert and Arabie 1985. Identical partitions score 1, even the trivial ones for which the formula gives 0 / 0. */
export function adjustedRand(table: CountTable): number {
  const rowSizes = table.map(sum);
  const columnSizes = table[0].map((_, column) => sum(table.map((row) => row[column])));
  const inCells = sum(table.map((row) => sum(row.map(pairsIn))));
  const [inRows, inColumns] = [sum(rowSizes.map(pairsIn)), sum(columnSizes.map(pairsIn))];
  if (inCells === inRows && inCells === inColumns) return 1;
  const byChance = (inRows * inColumns) / pairsIn(sum(rowSizes));
  return (inCells - byChance) / ((inRows + inColumns) / 2 - byChance);
}
