import { closeSync, openSync, readSync } from 'node:fs';
import { InputError } from '../core/errors.js';

const PIECE = 1 << 18;

/** Bytes that can be read from any place, as a zip archive needs. */
export interface Seekable {
  size: number;
  /** A piece in `scratch` lasts only until the next, but spares a long file a new buffer for each. */
  range(start: number, end: number, scratch?: Uint8Array): Iterable<Uint8Array>;
}

export const bytesInMemory = (bytes: Uint8Array): Seekable => ({
  size: bytes.length,
  range: (start, end) => [bytes.subarray(start, end)],
});

export function bytesInPieces(pieces: Uint8Array[]): Seekable {
  function* range(start: number, end: number) {
    let at = 0;
    for (const piece of pieces) {
      if (at >= end) return;
      if (at + piece.length > start) yield piece.subarray(Math.max(0, start - at), end - at);
      at += piece.length;
    }
  }
  return { size: pieces.reduce((sum, { length }) => sum + length, 0), range };
}

/** A file, open only while it is read. Reading is synchronous, which for many small files is several times quicker. */
export function fileBytes(name: string, size: number, alreadyOpen?: number): Seekable {
  function* range(start: number, end: number, scratch?: Uint8Array) {
    let descriptor = alreadyOpen;
    try {
      descriptor ??= openSync(name, 'r');
      for (let at = start; at < end;) {
        const piece = scratch?.subarray(0, end - at) ?? Buffer.allocUnsafe(Math.min(PIECE, end - at));
        const length = readSync(descriptor, piece, 0, piece.length, at);
        if (length === 0) return;
        at += length;
        yield piece.subarray(0, length);
      }
    } catch (error) {
      throw new InputError(
        `${name} cannot be read (${(error as NodeJS.ErrnoException).code}). Check that you may read it.`,
      );
    } finally {
      if (descriptor !== undefined && alreadyOpen === undefined) closeSync(descriptor);
    }
  }
  return { size, range };
}
