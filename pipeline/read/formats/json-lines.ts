import { lines } from '../decode.js';
import type { Reader } from '../reader.js';

export const read: Reader = async function* (source, { skip }) {
  let number = 0;
  for await (const line of lines(source)) {
    number++;
    if (line.trim() === '') continue;
    const record = parseObject(line);
    if (record) yield { columns: Object.keys(record), cells: Object.values(record).map(asCell) };
    else skip(`${source.name}, line ${number}`, 'It is not a JSON object.');
  }
};

function parseObject(line: string): object | undefined {
  try {
    const value: unknown = JSON.parse(line);
    return typeof value === 'object' && value !== null && !Array.isArray(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

const asCell = (value: unknown) => (typeof value === 'string' ? value : value === null ? '' : JSON.stringify(value));
