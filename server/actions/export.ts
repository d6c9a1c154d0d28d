import type { Workspace } from '../../data/workspace.js';
import { distinctNames } from '../../pipeline/read/column-names.js';
import { cellReader } from '../../pipeline/read/roles.js';
import { tfIdf } from '../../pipeline/text/tf-idf.js';
import { assignmentOf } from '../../pipeline/tree/public-form.js';
import { pathsOf } from '../../pipeline/tree/topic-tree.js';
import { csvLine } from '../../pipeline/write/csv.js';
import { matrixMarket } from '../../pipeline/write/matrix-market.js';
import type { OpenRun } from './open-run.js';

const TOPIC_COLUMNS = ['topic_id', 'topic_label', 'topic_path', 'topic_weight', 'topic_status', 'topic_nearest'];

/** A line for each document, in input order: its id, its topic, then the user's own columns. */
export function* exportCsv({ tree, columns, roles, documents }: OpenRun): Generator<string> {
  const { id } = cellReader(columns, roles);
  const own = [...columns.keys()].filter((at) => !(columns[at] === 'id' && roles.id === 'id'));
  yield csvLine(distinctNames(['id', ...TOPIC_COLUMNS, ...own.map((at) => columns[at])]));

  const labels = new Map(tree.topics.map(({ id, label }) => [id, label]));
  const paths = new Map(
    [...pathsOf(tree.topics)].map(([id, path]) => [id, path.map(({ label }) => label).join(' > ')]),
  );
  let position = 0;
  for (const cells of documents) {
    const { status, topic, nearest, weight } = assignmentOf(tree, position);
    const home = tree.homes[position];
    const named = topic ? [topic, labels.get(home)!, paths.get(home)!, String(weight)] : ['', '', '', ''];
    yield csvLine([id(cells, position++), ...named, status, nearest ?? '', ...own.map((at) => cells[at] ?? '')]);
  }
}

/** The run's TF-IDF matrix, its terms and its documents' ids, by file name. */
export function exportMatrix(workspace: Workspace, opened: OpenRun): Record<string, Iterable<string>> {
  const { counts, words } = workspace.matrices.load(opened.run.matrix);
  const { id } = cellReader(opened.columns, opened.roles);
  function* ids() {
    let position = 0;
    for (const cells of opened.documents) yield `${id(cells, position++).replace(/[\r\n]+/g, ' ')}\n`;
  }
  return {
    'matrix.mtx': matrixMarket(tfIdf(counts)),
    'dictionary.txt': words.map((word) => `${word}\n`),
    'documents.txt': ids(),
  };
}
