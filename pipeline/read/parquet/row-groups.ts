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

/** A row group is unpacked a window of rows at a time: so many bytes of its pages, or so many of the heap. */
const [WINDOW_BYTES, WINDOW_HEAP] = [2 ** 25, Math.min(2 ** 28, HEAP_ROOM / 4)];
/** A page is unpacked whole, and may hold all of a column. So in a long group few columns are unpacked together. */
const VALUES_AT_ONCE = 2_000_000;
/** What an unpacked value, and a row's list or record of them, takes in the heap. */
const HEAP_BYTES = { number: 32, other: 120, row: 200 };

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
    const together = Math.ceil(VALUES_AT_ONCE / rows);
    const values = new Map<string, unknown[]>();
    const unpack = async (names: string[], rowStart: number, rowEnd: number) => {
      for (const name of names) values.delete(name);
      for (let at = 0; at < names.length; at += together) {
        const columns = names.slice(at, at + together);
        const records = await parquetReadObjects({ ...alone, columns, rowStart, rowEnd });
        for (const name of columns)
          values.set(
            name,
            records.map((record): unknown => record[name]),
          );
      }
    };
    // The pages of a nested column do not say which rows they hold, so it can only be unpacked whole.
    await unpack(nested, 0, rows);
    const windows = Math.max(1, heapFor(group, flat) / WINDOW_HEAP, Number(group.total_byte_size) / WINDOW_BYTES);
    const step = Math.ceil(rows / windows);
    for (let start = 0; start < rows; start += step) {
      const end = Math.min(rows, start + step);
      await unpack(flat, start, end);
      for (let at = start; at < end; at++) {
        yield Object.fromEntries(
          fields.map(({ name, isNested, convert }) => [name, convert(values.get(name)![isNested ? at : at - start])]),
        );
      }
    }
  }
}

function heapFor(group: RowGroup, names: string[]): number {
  const wanted = new Set(names);
  return group.columns.reduce((sum, { meta_data: column }) => {
    if (!column || !wanted.has(column.path_in_schema[0])) return sum;
    return (
      sum + Number(column.num_values) * (/BYTE_ARRAY|INT96/.test(column.type) ? HEAP_BYTES.other : HEAP_BYTES.number)
    );
  }, 0);
}

function checkGroup(group: RowGroup, nested: string[], name: string): void {
  if (group.total_byte_size > 4 * LIMITS.wholeFile || group.num_rows > LIMITS.documents) {
    const limit = inMegabytes(4 * LIMITS.wholeFile);
    throw new InputError(`${name} has a row group over the limit of ${limit}. Export it with smaller ones.`);
  }
  const need = WINDOW_HEAP + heapFor(group, nested) + nested.length * Number(group.num_rows) * HEAP_BYTES.row;
  if (need <= HEAP_ROOM) return;
  const what = `The lists and nested fields in a row group of ${name}, with ${counted(Number(group.num_rows), 'row')},`;
  throw tooLargeForHeap(what, need, 'Export it without them or with smaller row groups (row_group_size in pyarrow)');
}

async function compressorsFor({ row_groups }: FileMetaData): Promise<Compressors | undefined> {
  const codecs = row_groups.flatMap(({ columns }) => columns.map((column) => column.meta_data?.codec));
  const builtIn = codecs.every((codec) => codec === 'UNCOMPRESSED' || codec === 'SNAPPY');
  return builtIn ? undefined : (await import('hyparquet-compressors')).compressors;
}
