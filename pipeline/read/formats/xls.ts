import { InputError } from '../../core/errors.js';
import type { Reader } from '../reader.js';

export const read: Reader = (source) => {
  throw new InputError(
    `${source.name} is an old or password-protected Office file. Save it as xlsx, docx or CSV, with no password.`,
  );
};
