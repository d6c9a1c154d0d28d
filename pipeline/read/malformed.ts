import type { InputError } from '../core/errors.js';
import type { Row } from './reader.js';

/** A fault in a file's structure, which its reader words for the user. */
export class Malformed extends Error {}

/** The rows, or the refusal if the file is malformed or points past its own end. */
export async function* orRefusal(rows: AsyncIterable<Row>, refusal: () => InputError): AsyncGenerator<Row> {
  try {
    yield* rows;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const isPastEnd = code === 'ERR_OUT_OF_RANGE' || code === 'ERR_BUFFER_OUT_OF_BOUNDS';
    throw error instanceof Malformed || isPastEnd ? refusal() : error;
  }
}
