import {
  parquetReadObjects,
  parquetSchema,
  type AsyncBuffer,
  type Compressors,
  type FileMetaData,
  type RowGroup,
} from 'hyparquet';
import { InputError } from '../../core/errors.js';
import { HEAP_ROOM, tooLargeForHeap } from '../../core/heap-limit.js';
import { counted } from '../../core/wording.js';
import type { Seekable } from '../file-bytes.js';
import { inMegabytes, LIMITS } from '../limits.js';
import { asStored, converterFor, PARSERS } from './exact-values.js';

/** A row group is unpacked so many cells, or bytes, at a time. */
const [WINDOW_CELLS, WINDOW_BYTES] = [500_000, 2 ** 25];
/** What an unpacked value, and a row's list or record of them, takes in the heap. */
const HEAP_BYTES = { number: 24, other: 120, row: 200 };

/** A file as hyparquet reads it. A column is asked for again with each window, and is copied only the first time. */
export function bufferOf(bytes: Seekable): AsyncBuffer {
  const slices = new Map<string, ArrayBuffer>();
  const slice = (start: number, end = bytes.size) => {
    const key = `${start}-${end}`;
    if (!slices.has(key)) {
      const copy = new Uint8Array(Math.min(end, bytes.size) - start);
      let at = 0;
      for (const piece of bytes.range(start, end)) {
        copy.set(piece, at);
        at += piece.length;
      }
      slices.set(key, copy.buffer);
    }
    return slices.get(key)!;
  };
  return { byteLength: bytes.size, slice };
}

/** A file's records, with their values in exact form. */
export async function* recordsOf(bytes: Seekable, metadata: FileMetaData, name: string): AsyncGenerator<unknown> {
  const fields = parquetSchema(metadata).children.map((field) => ({
    name: field.element.name,
    isNested: field.children.length > 0 || field.element.repetition_type === 'REPEATED',
    convert: converterFor(field),
  }));
  const [nested, flat] = [true, false].map((wanted) =>
    fields.filter(({ isNested }) => isNested === wanted).map(({ name }) => name),
  );
  for (const group of metadata.row_groups) checkGroup(group, nested, name);
  const settings = { compressors: await compressorsFor(metadata), parsers: PARSERS };
  const schema = metadata.schema.map(asStored);

  for (const group of metadata.row_groups) {
    const rows = Number(group.num_rows);
    if (rows === 0) continue;
    const alone = {
      ...settings,
      file: bufferOf(bytes),
      metadata: { ...metadata, schema, row_groups: [group], num_rows: group.num_rows },
    };
    const read = async (columns: string[], rowStart: number, rowEnd: number): Promise<Record<string, unknown>[]> =>
      columns.length > 0 ? parquetReadObjects({ ...alone, columns, rowStart, rowEnd }) : [];
    // The pages of a nested column do not say which rows they hold, so it can only be unpacked whole.
    const whole = await read(nested, 0, rows);
    const step = Math.ceil(
      Math.min(WINDOW_CELLS / fields.length, (rows * WINDOW_BYTES) / Math.max(1, Number(group.total_byte_size))),
    );
    for (let start = 0; start < rows; start += step) {
      const end = Math.min(rows, start + step);
      const window = await read(flat, start, end);
      for (let at = start; at < end; at++) {
        yield Object.fromEntries(
          fields.map(({ name, isNested, convert }) => [
            name,
            convert((isNested ? whole[at] : window[at - start])[name]),
          ]),
        );
      }
    }
  }
}

function checkGroup(group: RowGroup, nested: string[], name: string): void {
  if (group.total_byte_size > 4 * LIMITS.wholeFile || group.num_rows > LIMITS.documents) {
    const limit = inMegabytes(4 * LIMITS.wholeFile);
    throw new InputError(`${name} has a row group over the limit of ${limit}. Export it with smaller ones.`);
  }
  let need = nested.length * Number(group.num_rows) * HEAP_BYTES.row;
  for (const { meta_data: column } of group.columns) {
    if (!column || !nested.includes(column.path_in_schema[0])) continue;
    need += Number(column.num_values) * (column.type.endsWith('BYTE_ARRAY') ? HEAP_BYTES.other : HEAP_BYTES.number);
  }
  if (need <= HEAP_ROOM) return;
  const what = `The lists and nested fields in a row group of ${name}, with ${counted(Number(group.num_rows), 'row')},`;
  throw tooLargeForHeap(what, need, 'Export it without them or with smaller row groups (row_group_size in pyarrow)');
}

async function compressorsFor({ row_groups }: FileMetaData): Promise<Compressors | undefined> {
  const codecs = row_groups.flatMap(({ columns }) => columns.map((column) => column.meta_data?.codec));
  const builtIn = codecs.every((codec) => codec === 'UNCOMPRESSED' || codec === 'SNAPPY');
  return builtIn ? undefined : (await import('hyparquet-compressors')).compressors;
}
