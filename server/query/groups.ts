import { codeColumn, countCodes } from '../../pipeline/browse/columns.js';
import { typedColumn } from '../../pipeline/browse/typed-column.js';
import { hashOf, stringAt } from '../../pipeline/core/packed-strings.js';
import type { Breakdown, Facets, Paging, Scope } from '../schemas/browse.js';
import type { Browsable } from './browsable.js';
import { documentsIn } from './scope.js';

const SAMPLE = 1000;

/** A breakdown by a column's type: in its own order, with numbers in bins and lists split. */
export async function breakIntoGroups(run: Browsable, scope: Scope, by: string, paging: Paging): Promise<Breakdown> {
  const [positions, column] = await Promise.all([documentsIn(run, scope), run.column(by)]);
  const { type, codes, groups, groupsOf, isOrdered } = typedColumn(column);
  const rows = groups.map(({ label, ...bounds }) => ({ value: label, inScope: 0, inCorpus: 0, ...bounds }));
  // Blanks, and words among numbers, come last.
  const others: typeof rows = [];
  const counts = countCodes(codes, groupsOf.length, positions);
  const all = column.unlisted ? countCodes(codes, groupsOf.length) : column.counts;
  const listed = column.counts.length;
  counts.forEach((inScope, code) => {
    const inCorpus = all[code];
    if (groupsOf[code].length === 0 && code < listed)
      others.push({ value: stringAt(column.values, code), inScope, inCorpus });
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
    ...(all[listed] > 0 && { unlisted: counts[listed] }),
    type,
    values: rows.concat(others).slice(paging.offset, paging.offset + paging.limit),
  };
}

/** Adds each column's type. A sample judges it, since a wide survey's columns would be slow to load whole. */
export function withTypes(
  ranked: Facets['columns'],
  names: string[],
  documents: { length: number; at(position: number): string[] | undefined },
): Facets['columns'] {
  const length = Math.min(documents.length, SAMPLE);
  const edge = (block: number) => Math.floor((block * documents.length) / length);
  const rows = Array.from({ length }, (_, block) =>
    documents.at(edge(block) + (hashOf(String(block)) % (edge(block + 1) - edge(block)))),
  );
  return ranked.map((column) => {
    const at = names.indexOf(column.name);
    return { ...column, type: typedColumn(codeColumn(rows, (cells) => cells?.[at] ?? '')).type };
  });
}
