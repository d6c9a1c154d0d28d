import { codeColumn, countValues } from '../../pipeline/browse/columns.js';
import { typedColumn } from '../../pipeline/browse/typed-column.js';
import { hashOf, stringAt } from '../../pipeline/core/packed-strings.js';
import type { Breakdown, Facets, Paging, Scope } from '../schemas/browse.js';
import type { Browsable } from './browsable.js';
import { lruCachePerOwner } from './lru-cache.js';
import { positionsIn } from './scope.js';

const SAMPLE = 1000;

/** A breakdown by a column's type: in its own order, with numbers in bins and lists split. */
export async function breakIntoGroups(run: Browsable, scope: Scope, by: string, paging: Paging): Promise<Breakdown> {
  const [positions, column] = await Promise.all([positionsIn(run, scope), run.column(by)]);
  const { type, groups, groupsOf, isOrdered } = typedColumn(column);
  const rows = groups.map(({ label, ...bounds }) => ({ value: label, inScope: 0, inCorpus: 0, ...bounds }));
  // Blanks, and words among numbers, come last.
  const others: typeof rows = [];
  countValues(column, positions).forEach((inScope, code) => {
    const inCorpus = column.counts[code];
    if (groupsOf[code].length === 0) others.push({ value: stringAt(column.values, code), inScope, inCorpus });
    for (const group of groupsOf[code]) {
      rows[group].inScope += inScope;
      rows[group].inCorpus += inCorpus;
    }
  });
  if (!isOrdered) rows.sort((a, b) => b.inScope - a.inScope);
  return {
    inScope: positions.length,
    inCorpus: column.codes.length,
    distinct: rows.length + others.length,
    type,
    values: rows.concat(others).slice(paging.offset, paging.offset + paging.limit),
  };
}

const remember = lruCachePerOwner<Facets['columns'], Facets['columns']>(1);

/** Adds each column's type. A sample judges it, since a wide survey's columns would be slow to load whole. */
export const withTypes = (run: Browsable, columns: Facets['columns']): Facets['columns'] =>
  remember(columns, '', () => {
    const all = run.tree.homes.length;
    const length = Math.min(all, SAMPLE);
    const edge = (block: number) => Math.floor((block * all) / length);
    const rows = Array.from({ length }, (_, block) =>
      run.cellsAt(edge(block) + (hashOf(String(block)) % (edge(block + 1) - edge(block)))),
    );
    return columns.map((column) => {
      const at = run.columns.indexOf(column.name);
      return { ...column, type: typedColumn(codeColumn(rows, (cells) => cells[at] ?? '')).type };
    });
  });
