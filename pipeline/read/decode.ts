import { InputError } from '../errors.js';
import type { Source } from './source.js';

/** A source's text, piece by piece. */
export async function* decode(source: Source): AsyncGenerator<string> {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  const piece = (bytes?: Uint8Array) => {
    try {
      return decoder.decode(bytes, { stream: bytes !== undefined });
    } catch {
      throw new InputError(`${source.name} is not UTF-8 text. Save it again as UTF-8.`);
    }
  };
  for await (const bytes of source.open()) yield piece(bytes);
  yield piece();
}

export async function* lines(source: Source): AsyncGenerator<string> {
  let rest = '';
  for await (const piece of decode(source)) {
    const complete = piece.split('\n');
    complete[0] = rest + complete[0];
    rest = complete.pop()!;
    yield* complete;
  }
  yield rest;
}
