import { asFitted } from '../../../data/runs.js';
import type { Workspace } from '../../../data/workspace.js';
import { bestMatching } from '../../../pipeline/evaluate/matching.js';
import { filledWith } from '../../../pipeline/core/cells.js';
import { stringAt } from '../../../pipeline/core/packed-strings.js';
import type { ClassTable } from '../../schemas/versus.js';
import { columnOf } from '../browse/derived.js';
import { findRun } from '../names.js';
import { openRun } from '../open-run.js';
import { countsOf, groupingOf, withStrays } from './groups.js';
import { untangle } from './untangle.js';

const MAX_CLASSES = 200;

export async function tabulateClasses(workspace: Workspace, name: string, cut?: number): Promise<ClassTable> {
  const run = findRun(workspace, name);
  const opened = openRun(workspace, asFitted(run), cut);
  const column = opened.roles.label;
  const edits = run.step;
  if (column === undefined) {
    return { column: null, edits, groups: [], classes: [], counts: [], unclassed: 0, otherClasses: 0 };
  }

  const { values, counts: sizes, codes } = await columnOf(opened, column);
  const all = Array.from(sizes, (size, code) => ({ name: stringAt(values, code), size }));
  const named = [...all.keys()].filter((code) => all[code].name !== '');
  const shown = named.slice(0, MAX_CLASSES);
  const [others, blank] = [shown.length, shown.length + 1];
  const places = all.map(({ name }) => (name === '' ? blank : others));
  shown.forEach((code, place) => (places[code] = place));
  const grouping = groupingOf(opened.tree);
  const counts = countsOf(
    grouping,
    filledWith(new Uint8Array(codes.length), (at) => places[codes[at]] ?? others),
    blank + 1,
  );

  const order = alongDiagonal(counts.slice(0, grouping.leaves).map((row) => row.slice(0, shown.length)));
  const rows = withStrays(order.rows, grouping);
  return {
    column,
    edits,
    groups: rows.map((row) => ({ ...grouping.groups[row], size: grouping.groups[row].size - counts[row][blank] })),
    classes: order.columns.map((place) => all[shown[place]]),
    counts: rows.map((row) => order.columns.map((place) => counts[row][place])),
    unclassed: counts.reduce((sum, row) => sum + row[blank], 0),
    otherClasses: named.length - shown.length,
  };
}

/** Classes that share topics lie together, and a topic lies at its matched class, unless another is far commoner in it. */
function alongDiagonal(table: number[][]) {
  const { rows, columns } = untangle(table);
  if (columns.length === 0) return { rows, columns };
  const partners = bestMatching(table);
  const anchors = table.map((counts, row) => {
    const most = Math.max(...counts);
    const isFair = counts[partners[row]] > most / 2;
    return isFair ? columns.indexOf(partners[row]) : columns.indexOf(counts.indexOf(most)) + 0.5;
  });
  return { rows: rows.sort((a, b) => anchors[a] - anchors[b]), columns };
}
