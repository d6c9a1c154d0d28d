import { decode } from '../decode.js';
import type { Reader } from '../reader.js';

const columns = ['id', 'text'];

export const read: Reader = async function* (source) {
  let text = '';
  for await (const piece of decode(source)) text += piece;
  yield { columns, cells: [source.path, text] };
};
