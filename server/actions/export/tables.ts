import { distinctNames } from '../../../pipeline/read/column-names.js';
import { cellReader } from '../../../pipeline/read/roles.js';
import { assignmentOf } from '../../../pipeline/core/public-form.js';
import {
  branchLabelsOf,
  leavesOf,
  pathsOf,
  statusOf,
  topicName,
  type Topic,
} from '../../../pipeline/core/topic-tree.js';
import { sixDigits } from '../../../pipeline/core/wording.js';
import type { Content } from '../../../pipeline/write/content.js';
import { csvOf, type Cell, type Table } from '../../../pipeline/write/table.js';
import { valueIfExact } from '../../../pipeline/write/xlsx/cells.js';
import type { InsightChoices } from '../../schemas/insights.js';
import { cellsAt } from '../browse/stored.js';
import type { OpenRun } from '../open-run.js';
import type { Selection } from './selection.js';
import { softAssigner } from './soft.js';
import { themeNamer } from './themes.js';

export const TOPIC_COLUMNS = ['topic_id', 'topic_label', 'topic_path', 'topic_weight', 'topic_status', 'topic_nearest'];

export const exportDocuments = async (selection: Selection, soft = false): Promise<Content> =>
  csvOf(await withThemes(withBranches(await documentTable(selection, soft, (text) => text), selection), selection));

export const exportTopics = (selection: Selection): Content => csvOf(topicTable(selection));

export async function exportWorkbook(selection: Selection, soft = false, choices?: InsightChoices): Promise<Content> {
  const { workbook } = await import('../../../pipeline/write/xlsx/workbook.js');
  const documents = await documentTable(selection, soft, valueIfExact);
  return workbook({
    Documents: await withThemes(withBranches(documents, selection, 1 + TOPIC_COLUMNS.length), selection),
    Topics: topicTable(selection),
    ...(await (await import('./insights.js')).insightSheets(selection, choices)),
  });
}

/** Adds the top-level branch that the page shows, for pivot tables. A path has it at no fixed depth. */
function withBranches<Value>(
  documents: Table<Value>,
  { opened: { tree }, positions }: Selection,
  column = documents.header.length,
): Table<Value | string> {
  const branches = branchLabelsOf(tree.topics);
  const branchOf = (position: number) =>
    statusOf(tree, position) === 'assigned' ? branches.get(tree.homes[position])! : '';
  return {
    header: distinctNames(documents.header.toSpliced(column, 0, 'topic_branch')),
    length: documents.length,
    at: (row) => (documents.at(row) as (Value | string)[]).toSpliced(column, 0, branchOf(positions[row])),
  };
}

async function withThemes<Value>(documents: Table<Value>, selection: Selection): Promise<Table<Value | string>> {
  const themesOf = await themeNamer(selection.opened);
  if (!themesOf) return documents;
  return {
    header: distinctNames([...documents.header, 'topic_themes']),
    length: documents.length,
    at: (row) => [...documents.at(row), themesOf(selection.positions[row]).join(';')],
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
      'shown_under',
    ],
    length: nodes.length,
    at(row) {
      const { id, label, parent, shownUnder, junk, size, outliers, terms } = nodes[row];
      const share = Number((size / (positions.length || 1)).toPrecision(4));
      const kinds = [leaves.has(topics[row]), junk].map(yesOrNo);
      const place = [paths.get(topics[row].id)!, parent ?? ''];
      return [id, label, ...place, ...kinds, size, outliers, share, terms.join(', '), shownUnder ?? ''];
    },
  };
}

const labelPaths = (topics: Topic[]) =>
  new Map([...pathsOf(topics)].map(([id, path]) => [id, path.map(({ label }) => label).join(' > ')]));
