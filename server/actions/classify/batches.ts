// The work on one batch of new documents, from their packed cells to their lines of CSV. Any thread can do it.
import type { ClassifiedShard } from '../../../pipeline/classify/classifier.js';
import type { ClassifyShard } from '../../../pipeline/classify/classify.js';
import type { Model } from '../../../pipeline/classify/model.js';
import { branchLabelsOf, NOWHERE, pathsOf, topicName } from '../../../pipeline/core/topic-tree.js';
import { sixDigits } from '../../../pipeline/core/wording.js';
import { distinctNames } from '../../../pipeline/read/column-names.js';
import type { Reading } from '../../../pipeline/read/read-corpus.js';
import { cellReader } from '../../../pipeline/read/roles.js';
import { csvLine } from '../../../pipeline/write/csv.js';
import { TOPIC_COLUMNS } from '../export/tables.js';
import { unpackRows, type PackedRows } from './spool.js';

const MAX_BYTES_PER_UNIT = 3;

export interface Table extends Pick<Reading, 'columns' | 'roles'> {
  withCsv: boolean;
}

export type ClassifyBatch = (rows: PackedRows) => Promise<{ shard: ClassifiedShard; csv?: Uint8Array<ArrayBuffer> }>;

export function batchClassifier(model: Model, table: Table, classifyShard: ClassifyShard): ClassifyBatch {
  const { analysed } = cellReader(table.columns, table.roles);
  const write = table.withCsv ? csvWriter(model, table) : undefined;
  return async (packed) => {
    const rows = unpackRows(packed);
    const shard = await classifyShard(rows.map(analysed));
    return { shard, csv: write?.(packed.first, rows, shard) };
  };
}

const ownColumns = ({ columns, roles }: Table) =>
  [...columns.keys()].filter((at) => !(columns[at] === 'id' && roles.id === 'id'));

/** The columns of a run's own export, then `topic_fit`, then the user's, then `topic_branch`. */
export function csvHeader(table: Table): string {
  const own = ownColumns(table).map((at) => table.columns[at]);
  return csvLine(distinctNames(['id', ...TOPIC_COLUMNS, 'topic_fit', ...own, 'topic_branch']));
}

const joined = (cells: string[]) => csvLine(cells).slice(0, -'\r\n'.length);

function csvWriter({ topics }: Model, table: Table) {
  const { id } = cellReader(table.columns, table.roles);
  const own = ownColumns(table);
  const [paths, branches] = [pathsOf(topics), branchLabelsOf(topics)];
  const pathOf = (topic: number) => paths.get(topic)!.map(({ label }) => label);
  const names = new Map(topics.map(({ id, label }) => [id, joined([topicName(id), label, pathOf(id).join(' > ')])]));
  let bytes = Buffer.alloc(0);

  return (first: number, rows: string[][], shard: ClassifiedShard): Uint8Array<ArrayBuffer> => {
    let length = 0;
    // Line by line, since one character beyond Latin-1 would make a whole batch slow to encode.
    const put = (text: string) => {
      const most = length + MAX_BYTES_PER_UNIT * text.length;
      if (most > bytes.length) bytes = Buffer.concat([bytes.subarray(0, length)], Math.ceil(1.5 * most));
      length += bytes.write(text, length);
    };
    rows.forEach((cells, at) => {
      const topic = shard.topics[at];
      const fit = shard.poor[at] ? 'poor' : 'good';
      const place =
        topic === NOWHERE
          ? ',,,,empty,,'
          : `${names.get(topic)},${sixDigits(shard.weights[at])},assigned,${topicName(topic)},${fit}`;
      put(`${joined([id(cells, first + at)])},${place},`);
      put(csvLine([...own.map((column) => cells[column] ?? ''), branches.get(topic) ?? '']));
    });
    return new Uint8Array(bytes.subarray(0, length));
  };
}
