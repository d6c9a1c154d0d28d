import { documentTooLong, LIMITS } from '../limits.js';
import type { ReadContext } from '../reader.js';
import type { InputSource } from '../source.js';
import { isRecord } from './flatten.js';
import { jsonEvents, valuesAt } from './json-tokens.js';

/** The objects of a file that is one JSON list, as they are read. */
export async function* objectsIn(source: InputSource, context: ReadContext): AsyncGenerator<Record<string, unknown>> {
  const place = { path: [], depth: 1, limit: LIMITS.documentLength };
  for await (const { value } of valuesAt(jsonEvents(source, context), place, () => documentTooLong(source.name))) {
    if (isRecord(value)) yield value;
  }
}

/** The text or number under these keys, or "". */
export function textAt(record: unknown, ...keys: string[]): string {
  const value = keys.reduce((inner, key) => (isRecord(inner) ? inner[key] : undefined), record);
  return typeof value === 'string' || typeof value === 'number' ? String(value) : '';
}
