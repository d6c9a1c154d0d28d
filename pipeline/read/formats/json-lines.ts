import { InputError } from '../../core/errors.js';
import { lineBatches } from '../decode.js';
import type { Reader, Row } from '../reader.js';
import { Flattener, isRecord } from '../records/flatten.js';

export const read: Reader = async function* (source, context) {
  const flattener = new Flattener();
  let number = 0;
  let started = false;
  for await (const batch of lineBatches(source, context)) {
    for (const line of batch) {
      number++;
      const json = line.trim();
      if (json === '') continue;
      if (!started && (json.startsWith('[') || json === '{')) {
        // Plain JSON under the wrong ending.
        yield* (await import('./json.js')).read(source, context);
        return;
      }
      started = true;
      let row: Row;
      try {
        row = rowOf(json, flattener);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        context.skip(`${source.name}, line ${number}`, error.message);
        continue;
      }
      yield row;
    }
  }
};

function rowOf(json: string, flattener: Flattener): Row {
  const record = parse(json) ?? parse(protectNumbers(json));
  if (!isRecord(record) && typeof record !== 'string') throw new InputError('It is not a JSON object.');
  const row = flattener.rowOf(record);
  const exact = flattener.sawNumber ? protectNumbers(json) : json;
  return exact === json ? row : flattener.rowOf(parse(exact));
}

function parse(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

const QUOTE_OR_NUMBER = /"|-?\d[\d.eE+-]*|NaN|-?Infinity/g;

/** Quotes the numbers that JSON.parse would respell, such as 1.10 and long ids, and mends Python's NaN. */
function protectNumbers(json: string): string {
  let result = '';
  let copied = 0;
  QUOTE_OR_NUMBER.lastIndex = 0;
  for (let match; (match = QUOTE_OR_NUMBER.exec(json));) {
    const [token] = match;
    if (token === '"') QUOTE_OR_NUMBER.lastIndex = endOfString(json, match.index);
    else if (String(Number(token)) !== token || !Number.isFinite(Number(token))) {
      result += json.slice(copied, match.index) + (token === 'NaN' ? 'null' : `"${token}"`);
      copied = QUOTE_OR_NUMBER.lastIndex;
    }
  }
  return copied === 0 ? json : result + json.slice(copied);
}

function endOfString(json: string, open: number): number {
  for (let at = json.indexOf('"', open + 1); at >= 0; at = json.indexOf('"', at + 1)) {
    let backslashes = 0;
    while (json[at - 1 - backslashes] === '\\') backslashes++;
    if (backslashes % 2 === 0) return at + 1;
  }
  return json.length;
}
