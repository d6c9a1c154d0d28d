import { parquetWriteBuffer } from 'hyparquet-writer';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { read } from '../../../../pipeline/read/formats/parquet.js';
import { readWith } from '../../../support/read.js';

const columnData = [
  { name: 'id', data: [9007199254740993n, 2n, 3n], type: 'INT64' },
  { name: 'text', data: ['crème', null, 'mast'], type: 'STRING' },
  { name: 'date', data: [0, 1, 1.5].map((days) => new Date(days * 86_400_000)), type: 'TIMESTAMP' },
];
const compressors = { GZIP: gzipSync, BROTLI: brotliCompressSync };

test.each(['UNCOMPRESSED', 'SNAPPY', 'GZIP', 'BROTLI'])('reads every row group, with %s', async (codec) => {
  const bytes = parquetWriteBuffer({ columnData, codec, compressors, rowGroupSize: 2 });
  expect((await readWith(read, 'a.parquet', bytes)).rows).toEqual([
    { id: '9007199254740993', text: 'crème', date: '1970-01-01' },
    { id: '2', text: '', date: '1970-01-02' },
    { id: '3', text: 'mast', date: '1970-01-02T12:00:00Z' },
  ]);
});

test('refuses a file that is cut short', async () => {
  const bytes = parquetWriteBuffer({ columnData }).slice(0, -9);
  await expect(readWith(read, 'a.parquet', bytes)).rejects.toThrow(/not a readable Parquet file/);
});
