import { parquetMetadataAsync } from 'hyparquet';
import { InputError } from '../../core/errors.js';
import { bufferOf, recordsOf } from '../parquet/row-groups.js';
import type { Reader } from '../reader.js';
import { Flattener } from '../records/flatten.js';
import { seekableOf } from '../source.js';

export const read: Reader = async function* (source, context) {
  const bytes = await seekableOf(source);
  const flattener = new Flattener();
  let number = 0;
  try {
    for await (const record of recordsOf(bytes, await parquetMetadataAsync(bufferOf(bytes)), source.name)) {
      number++;
      const row = flattener.rowOrSkip(record, context, () => `${source.name}, row ${number}`);
      if (row) yield row;
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    const cause = (error as Error).message;
    throw new InputError(`${source.name} is not a readable Parquet file (${cause}). Export it again, or as CSV.`);
  }
};
