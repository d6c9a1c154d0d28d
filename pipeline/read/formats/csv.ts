import { CsvError, parse } from 'csv-parse';
import { pipeline } from 'node:stream';
import { InputError } from '../../errors.js';
import { distinctNames } from '../column-names.js';
import { decode } from '../decode.js';
import type { Reader } from '../reader.js';

export const read: Reader = async function* (source) {
  const records: AsyncIterable<string[]> = pipeline(decode(source), parse({ skip_empty_lines: true }), () => {});
  let columns: string[] | undefined;
  try {
    for await (const cells of records) {
      if (columns) yield { columns, cells };
      else columns = distinctNames(cells);
    }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new InputError(`${source.name} is not well-formed CSV. ${error.message}. Mend that line.`);
  }
};
