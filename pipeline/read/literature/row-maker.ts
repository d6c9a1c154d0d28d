import { InputError } from '../../core/errors.js';
import { LIMITS } from '../limits.js';
import type { Row } from '../reader.js';

/** Makes rows of records whose fields vary. They share one `columns` array until a new field turns up. */
export function rowMaker(where: string, first: string[]): (fields: Map<string, string>) => Row {
  const known = new Set(first);
  let columns = first;
  return (fields) => {
    for (const name of fields.keys()) known.add(name);
    if (known.size > LIMITS.columns) {
      throw new InputError(`${where} has more than the limit of ${LIMITS.columns} different fields. Remove some.`);
    }
    if (known.size > columns.length) columns = [...known];
    return { columns, cells: columns.map((name) => fields.get(name) ?? '') };
  };
}
