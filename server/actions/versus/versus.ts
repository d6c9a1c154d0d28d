import type { Workspace } from '../../../data/workspace.js';
import { nmi } from '../../../pipeline/evaluate/nmi.js';
import { leavesOf, partitionOf } from '../../../pipeline/core/topic-tree.js';
import type { Versus, VersusQuery, VersusSide } from '../../schemas/versus.js';
import { runName } from '../names.js';
import { withStrays } from './groups.js';
import { pairRuns, type Side } from './pairing.js';
import { untangle } from './untangle.js';

export function showVersus(workspace: Workspace, query: VersusQuery): Versus {
  const { left, right, counts, betweenTopics, partners } = pairRuns(workspace, query);
  const order = untangle(betweenTopics);
  const [rows, columns] = [withStrays(order.rows, left), withStrays(order.columns, right)];
  const flows = rows.flatMap((row, left) =>
    columns
      .map((column, right) => ({ left, right, documents: counts[row][column], matched: partners[row] === column }))
      .filter(({ documents }) => documents > 0),
  );
  const documents = left.places.length;
  const partition = ({ opened }: Side) => partitionOf(opened.tree).subarray(0, documents);
  return {
    corpus: left.opened.corpus.name,
    left: reportSide(left, rows),
    right: reportSide(right, columns),
    documents,
    agreed: flows.reduce((sum, { documents, matched }) => sum + (matched ? documents : 0), 0),
    nmi: nmi(partition(left), partition(right)),
    flows,
  };
}

const reportSide = ({ opened: { run, whole, roles }, edits, groups }: Side, order: number[]): VersusSide => ({
  run: runName(run.id),
  method: run.config.method,
  documents: whole.homes.length,
  leaves: leavesOf(whole.topics).length,
  flat: whole.topics[0].split === undefined,
  edits,
  classColumn: roles.label ?? null,
  groups: order.map((place) => groups[place]),
});
