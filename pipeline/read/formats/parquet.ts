import { type Compressors, type FileMetaData, parquetMetadata, parquetReadObjects } from 'hyparquet';
import { InputError } from '../../core/errors.js';
import { inMegabytes, LIMITS } from '../limits.js';
import type { Reader } from '../reader.js';
import { Flattener } from '../records/flatten.js';
import { wholeOf } from '../source.js';

export const read: Reader = async function* (source, context) {
  // The index is at the end, and a source can only be read from its start. Only one row group is unpacked at a time.
  const file = new Uint8Array(await wholeOf(source)).buffer;
  const orRefuse = async <T>(step: () => T | Promise<T>): Promise<T> => {
    try {
      return await step();
    } catch (error) {
      const cause = (error as Error).message;
      throw new InputError(`${source.name} is not a readable Parquet file (${cause}). Export it again, or as CSV.`);
    }
  };
  const metadata = await orRefuse(() => parquetMetadata(file));
  const compressors = await compressorsFor(metadata);
  const flattener = new Flattener();
  let rowStart = 0;
  for (const group of metadata.row_groups) {
    if (group.total_byte_size > 2 * LIMITS.wholeFile || group.num_rows > LIMITS.documents) {
      const limit = inMegabytes(2 * LIMITS.wholeFile);
      throw new InputError(`${source.name} has a row group over the limit of ${limit}. Export it with smaller ones.`);
    }
    const rowEnd = rowStart + Number(group.num_rows);
    const records = await orRefuse(() => parquetReadObjects({ file, metadata, compressors, rowStart, rowEnd }));
    for (const [at, record] of records.entries()) {
      const row = flattener.rowOrSkip(record, context, () => `${source.name}, row ${rowStart + at + 1}`);
      if (row) yield row;
    }
    rowStart = rowEnd;
  }
};

async function compressorsFor({ row_groups }: FileMetaData): Promise<Compressors | undefined> {
  const codecs = row_groups.flatMap(({ columns }) => columns.map((column) => column.meta_data?.codec));
  const builtIn = codecs.every((codec) => codec === 'UNCOMPRESSED' || codec === 'SNAPPY');
  return builtIn ? undefined : (await import('hyparquet-compressors')).compressors;
}
