import Parser from 'stream-json/Parser.js';
import { InputError } from '../../core/errors.js';
import { decode, quietly } from '../decode.js';
import { documentTooLong, LIMITS } from '../limits.js';
import type { ReadContext } from '../reader.js';
import type { InputSource } from '../source.js';
import { TOO_DEEP } from './flatten.js';

/** A value, or the start of an object or array, with its key in its parent; or the end of one. */
export type JsonEvent =
  { kind: 'scalar'; key: string; value: string } | { kind: 'object' | 'array'; key: string } | { kind: 'end' };

/**
 * Parses a source as it arrives. Numbers keep their spelling. Several values may follow each other.
 * The parser does not say where a fault is, so we go again, a line at a time from the line `faultAfter`.
 */
export async function* jsonEvents(
  source: InputSource,
  context: ReadContext,
  faultAfter = Infinity,
): AsyncGenerator<JsonEvent[]> {
  const parser = new Parser({ streamValues: false, jsonStreaming: true });
  let events: JsonEvent[] = [];
  let key = '';
  let depth = 0;
  let deepest = 0;
  let line = 1;
  let sinceToken = 0;
  parser.on('error', () => {}); // Reported where the piece is written.
  parser.on('data', ({ name, value }: { name: string; value?: string | boolean | null }) => {
    sinceToken = 0;
    if (name === 'keyValue') {
      key = String(value);
      return;
    }
    if (name === 'startObject' || name === 'startArray') {
      events.push({ kind: name === 'startObject' ? 'object' : 'array', key });
      deepest = Math.max(deepest, ++depth);
    } else if (name === 'endObject' || name === 'endArray') {
      events.push({ kind: 'end' });
      depth--;
    } else events.push({ kind: 'scalar', key, value: String(value ?? '') });
    key = '';
  });

  const feed = async (piece?: string) => {
    const error = await new Promise((resolve) => {
      if (piece !== undefined) parser.write(piece, resolve);
      else parser.once('error', resolve).once('end', resolve).end();
    });
    if (deepest > LIMITS.jsonDepth) throw new InputError(`${source.name} ${TOO_DEEP}. Save it in a flatter form.`);
    const lastLine = line + (piece ?? '').split('\n').length - 1;
    if (error) {
      if (piece !== undefined && lastLine > line && faultAfter === Infinity) {
        for await (const events of jsonEvents(source, quietly(context), line)) events.length = 0;
      }
      const where = piece === undefined ? 'at or near its end' : `on line ${line} or just before`;
      const cause = (error as Error).message.replace(/^Parser (cannot parse input: |has )/, '');
      throw new InputError(`${source.name} is not well-formed JSON ${where}: ${cause}. Mend it, or export it again.`);
    }
    line = lastLine;
    if ((sinceToken += piece?.length ?? 0) > LIMITS.documentLength) throw documentTooLong(source.name);
    const batch = events;
    events = [];
    return batch;
  };
  for await (const piece of decode(source, context)) {
    for (const part of line < faultAfter ? [piece] : piece.split(/(?<=\n)/)) if (part !== '') yield await feed(part);
  }
  yield await feed();
}

/** Builds the values that lie `depth` levels down, under the keys `path`, one at a time. */
export async function* valuesAt(
  batches: AsyncIterable<JsonEvent[]>,
  { path, depth, limit }: { path: string[]; depth: number; limit: number },
  tooLong: () => Error,
): AsyncGenerator<{ keys: string[]; value: unknown }> {
  const keys: string[] = [];
  const open: (unknown[] | Record<string, unknown>)[] = [];
  let size = 0;
  for await (const events of batches) {
    for (const event of events) {
      let value: unknown;
      if (event.kind === 'end') {
        if (open.length === 0) {
          keys.pop();
          continue;
        }
        value = open.pop();
      } else {
        const parent = open.at(-1);
        if (!parent) {
          keys.push(event.key);
          size = 0;
          if (keys.length !== depth + 1 || path.some((key, at) => keys[at + 1] !== key)) {
            if (event.kind === 'scalar') keys.pop();
            continue;
          }
        }
        value = event.kind === 'scalar' ? event.value : event.kind === 'array' ? [] : Object.create(null);
        if ((size += event.key.length + (event.kind === 'scalar' ? event.value.length : 0) + 2) > limit)
          throw tooLong();
        if (Array.isArray(parent)) parent.push(value);
        else if (parent) parent[event.key] = value;
        if (event.kind !== 'scalar') open.push(value as unknown[]);
      }
      if (open.length > 0) continue;
      yield { keys: keys.slice(1), value };
      keys.pop();
    }
  }
}
