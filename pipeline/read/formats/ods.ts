import { InputError } from '../../core/errors.js';
import type { Reader } from '../reader.js';

export const read: Reader = (source) => {
  throw new InputError(`${source.name} is an OpenDocument spreadsheet, which is not read here. Save it as xlsx.`);
};
