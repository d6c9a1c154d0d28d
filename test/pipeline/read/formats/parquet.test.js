import { parquetMetadata } from 'hyparquet';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { bytesInMemory } from '../../../../pipeline/read/file-bytes.js';
import { read } from '../../../../pipeline/read/formats/parquet.js';
import { recordsOf } from '../../../../pipeline/read/parquet/row-groups.js';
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
  const ids = Array.from({ length: 400 }, (_, at) => at);
  const columnData = [
    { name: 'id', data: ids, type: 'INT32' },
    { name: 'text', data: ids.map((id) => String(id).padEnd(100_000)), type: 'STRING' },
  ];
  const bytes = parquetWriteBuffer({ columnData, rowGroupSize: ids.length, codec: 'UNCOMPRESSED' });
  const { rows } = await readWith(read, 'a.parquet', bytes);
  expect(rows.map(({ id, text }) => [Number(id), Number(text)])).toEqual(ids.map((id) => [id, id]));
}, 30_000);

test('lists that would fill the heap are refused before they are unpacked', async () => {
  const bytes = parquetWriteBuffer({ columnData: [{ name: 'vector', data: [[1, 2]] }] });
  const metadata = parquetMetadata(bytes);
  metadata.schema = [
    { name: 'root', num_children: 1 },
    { name: 'vector', type: 'FLOAT', repetition_type: 'REPEATED' },
  ];
  metadata.row_groups[0].columns[0].meta_data.num_values = 10n ** 10n;
  await expect(recordsOf(bytesInMemory(new Uint8Array(bytes)), metadata, 'a.parquet').next()).rejects.toThrow(
    /would not fit.*smaller row groups/,
  );
});
