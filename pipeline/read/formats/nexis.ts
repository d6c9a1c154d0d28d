import { lines } from '../decode.js';
import { articleRows } from '../news/nexis-articles.js';
import type { Reader } from '../reader.js';

export const read: Reader = (source, context) => articleRows(lines(source, context), source, context);
