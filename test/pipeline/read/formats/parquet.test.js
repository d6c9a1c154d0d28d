import { parquetWriteBuffer } from 'hyparquet-writer';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { read } from '../../../../pipeline/read/formats/parquet.js';
import { readWith } from '../../../support/read.js';
import { sampleFile } from '../../../support/sample-files.js';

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

test('long decimals, single floats and times keep their form', async () => {
  const { rows } = await readWith(read, 'a.parquet', sampleFile('decimals.parquet'));
  expect(rows.map(({ big }) => big)).toEqual(['1234567890123456789', '1234567890123456790', '1234567890123456791']);
  expect(rows[0]).toMatchObject({ score: '4.1', price: '19.99', t: '09:30:00' });
});

test('so do fine timestamps, bytes, and values in lists, maps and records', async () => {
  const { rows } = await readWith(read, 'a.parquet', sampleFile('exact.parquet.gz'));
  expect(rows).toMatchObject([
    {
      price: '-0.05',
      local: '2024-01-03T10:30:00.123456789',
      utc: '2024-01-03T10:30:00Z',
      list: '4.1; 0.3',
      'item.name': 'é',
      'item.cost': '1.10',
      'map.clé': '4.1',
      bytes: 'ff00',
    },
    {
      id: '-1234567890123456790',
      price: '12.50',
      time: '00:00:01.000500',
      local: '1969-12-31T23:59:59.999999999',
      bytes: 'rye',
    },
  ]);
});

test('a row group that is unpacked in parts gives each row once', async () => {
  const data = Array.from({ length: 5200 }, (_, at) => at);
  const columnData = Array.from({ length: 100 }, (_, at) => ({ name: `c${at}`, data, type: 'INT32' }));
  const bytes = parquetWriteBuffer({ columnData, rowGroupSize: data.length, pageSize: 4000, codec: 'UNCOMPRESSED' });
  expect((await readWith(read, 'a.parquet', bytes)).rows.map(({ c99 }) => c99)).toEqual(data.map(String));
}, 30_000);
