import { pathTo, treeModel } from '../../../pipeline/layout/tree-model.js';
import { distinctNames } from '../../../pipeline/read/column-names.js';
import { cellReader } from '../../../pipeline/read/roles.js';
import { assignmentOf, nodesOf } from '../../../pipeline/core/public-form.js';
import { leavesOf, pathsOf, topicName, type Topic } from '../../../pipeline/core/topic-tree.js';
import { sixDigits } from '../../../pipeline/core/wording.js';
import type { Content } from '../../../pipeline/write/content.js';
import { csvOf, type Cell, type Table } from '../../../pipeline/write/table.js';
import { valueIfExact, type Sheet } from '../../../pipeline/write/xlsx/cells.js';
import { cellsAt } from '../browse/stored.js';
import type { OpenRun } from '../open-run.js';
import type { Selection } from './selection.js';
import { softAssigner } from './soft.js';

export const TOPIC_COLUMNS = ['topic_id', 'topic_label', 'topic_path', 'topic_weight', 'topic_status', 'topic_nearest'];

export const exportDocuments = async (selection: Selection, soft = false): Promise<Content> =>
  csvOf(await documentTable(selection, soft, (text) => text));

export const exportTopics = (selection: Selection): Content => csvOf(topicTable(selection));

export async function exportWorkbook(selection: Selection, soft = false): Promise<Content> {
  const { workbook } = await import('../../../pipeline/write/xlsx/workbook.js');
  const documents = await documentTable(selection, soft, valueIfExact);
  return workbook({ Documents: withBranches(documents, selection.opened), Topics: topicTable(selection) });
}

/** Adds the top-level branch that the page shows, for pivot tables. A path has it at no fixed depth. */
function withBranches(documents: Sheet, { tree }: OpenRun): Sheet {
  const model = treeModel({ nodes: nodesOf(tree), corpus: { documents: tree.homes.length, empty: 0 } });
  const branches = new Map(
    leavesOf(tree.topics).map(({ id, label }) => [
      topicName(id),
      pathTo(model.find(topicName(id))!)[1]?.label ?? label,
    ]),
  );
  const [topicAt, branchAt] = [documents.header.indexOf('topic_id'), 1 + TOPIC_COLUMNS.length];
  return {
    header: distinctNames(documents.header.toSpliced(branchAt, 0, 'topic_branch')),
    length: documents.length,
    at(row) {
      const cells = documents.at(row);
      return cells.toSpliced(branchAt, 0, branches.get(cells[topicAt] as string) ?? '');
    },
  };
}

/** A row for each document: its id, its topic, the user's own columns as `asCell` gives them, and any soft weights. */
async function documentTable<Value>(
  { opened, positions }: Selection,
  soft: boolean,
  asCell: (text: string) => Value,
): Promise<Table<Cell | Value>> {
  const { tree, columns, roles } = opened;
  const { id } = cellReader(columns, roles);
  const own = [...columns.keys()].filter((at) => !(columns[at] === 'id' && roles.id === 'id'));
  const labels = new Map(tree.topics.map(({ id, label }) => [id, label]));
  const paths = labelPaths(tree.topics);
  const shares = soft ? await shareColumns(opened) : undefined;
  const noise = opened.workspace.runs.own(opened.run.id).noise?.values;
  const extras = [...(noise ? ['topic_noise'] : []), ...(shares?.names ?? [])];
  return {
    header: distinctNames(['id', ...TOPIC_COLUMNS, ...own.map((at) => columns[at]), ...extras]),
    length: positions.length,
    at(row) {
      const position = positions[row];
      const cells = cellsAt(opened, position);
      const { status, topic, nearest, weight } = assignmentOf(tree, position);
      const home = tree.homes[position];
      return [
        id(cells, position),
        ...(topic ? [topic, labels.get(home)!, paths.get(home)!, weight!] : ['', '', '', '']),
        status,
        nearest ?? '',
        ...own.map((at) => asCell(cells[at] ?? '')),
        ...(noise ? [status === 'empty' ? '' : sixDigits(noise[position])] : []),
        ...(shares?.at(position) ?? []),
      ];
    },
  };
}

/** One for every leaf of the run, even in the export of one topic, so that a row still sums to 1. */
async function shareColumns(opened: OpenRun) {
  const mixOf = await softAssigner(opened);
  const places = new Map(leavesOf(opened.tree.topics).map(({ id }, at) => [topicName(id), at]));
  return {
    names: [...places.keys()].map((leaf) => `topic_share_${leaf}`),
    at(position: number): Cell[] {
      const mix = mixOf(position);
      const cells = new Array<Cell>(places.size).fill(mix.length > 0 ? 0 : '');
      for (const { topic, share } of mix) cells[places.get(topic)!] = share;
      return cells;
    },
  };
}

function topicTable({ opened, topics, nodes, positions }: Selection): Table {
  const paths = labelPaths(opened.tree.topics);
  const leaves = new Set(leavesOf(topics));
  const yesOrNo = (truth?: boolean) => (truth ? 'yes' : 'no');
  return {
    header: [
      'topic_id',
      'topic_label',
      'topic_path',
      'parent',
      'leaf',
      'junk',
      'documents',
      'outliers',
      'share',
      'terms',
    ],
    length: nodes.length,
    at(row) {
      const { id, label, parent, junk, size, outliers, terms } = nodes[row];
      const share = Number((size / (positions.length || 1)).toPrecision(4));
      const kinds = [leaves.has(topics[row]), junk].map(yesOrNo);
      return [id, label, paths.get(topics[row].id)!, parent ?? '', ...kinds, size, outliers, share, terms.join(', ')];
    },
  };
}

const labelPaths = (topics: Topic[]) =>
  new Map([...pathsOf(topics)].map(([id, path]) => [id, path.map(({ label }) => label).join(' > ')]));
