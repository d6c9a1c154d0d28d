import type { Database } from 'better-sqlite3';
import { bufferOf, bytesOf } from './blobs.js';
import { corpusRemoved } from './errors.js';

/** An array with a cell for each document stands in its run's row up to this size. A row is limited, and read whole. */
const PART_BYTES = 1 << 22;

type RunArray = 'homes' | 'nearest' | 'weights';

/** What the run's row holds of an array: all of it, or nothing. */
export const inRow = (array: ArrayBufferView): Buffer =>
  array.byteLength <= PART_BYTES ? bytesOf(array) : Buffer.alloc(0);

/** Stores an array that is too large for the row. */
export function addRunParts(database: Database, run: number | bigint, name: RunArray, array: ArrayBufferView): void {
  if (array.byteLength <= PART_BYTES) return;
  const insert = database.prepare('INSERT INTO run_parts VALUES (?, ?, ?, ?)');
  const bytes = bytesOf(array);
  for (let offset = 0; offset < bytes.length; offset += PART_BYTES) {
    insert.run(run, name, offset, bytes.subarray(offset, offset + PART_BYTES));
  }
}

export function loadRunArray(database: Database, run: number, name: RunArray, fromRow: Buffer): ArrayBuffer {
  if (fromRow.length > 0) return bufferOf(fromRow);
  const parts = 'FROM run_parts WHERE run = ? AND array = ?';
  const size = database.prepare<[number, string], number>(`SELECT total(length(bytes)) ${parts}`).pluck();
  const whole = new Uint8Array(size.get(run, name)!);
  if (whole.length === 0) throw corpusRemoved();
  const read = database.prepare<[number, string], { offset: number; bytes: Buffer }>(`SELECT offset, bytes ${parts}`);
  for (const { offset, bytes } of read.iterate(run, name)) whole.set(bytes, offset);
  return whole.buffer;
}
