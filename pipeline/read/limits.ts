import { InputError } from '../core/errors.js';

const MEGABYTE = 2 ** 20;

/** Well above real use. They keep a wrong or hostile file from taking all memory. */
export const LIMITS = {
  /** Characters in one document, all its cells together. */
  documentLength: 32 * MEGABYTE,
  documents: 1_000_000_000,
  columns: 16_384,
  jsonDepth: 64,
  /** Bytes of a file whose format cannot be streamed. */
  wholeFile: 512 * MEGABYTE,
  /** An archive may unpack to this many times its own size, or to `smallArchive` bytes if that is more. */
  expansion: 200,
  smallArchive: 256 * MEGABYTE,
  archiveDepth: 3,
};

export const inMegabytes = (bytes: number): string => `${Math.round(bytes / MEGABYTE)} MB`;

export const documentTooLong = (where: string): InputError =>
  new InputError(
    `${where} holds a document longer than the limit of ${inMegabytes(LIMITS.documentLength)}. Cut it into parts.`,
  );

export const expansionLimit = (packedBytes: number): number =>
  Math.max(LIMITS.smallArchive, packedBytes * LIMITS.expansion);

export const expandsTooFar = (name: string): InputError =>
  new InputError(
    `${name} unpacks to over ${LIMITS.expansion} times its size, which is the limit. If you trust it, unpack it first.`,
  );

export const damagedArchive = (name: string): InputError =>
  new InputError(`${name} is damaged or cut short, and cannot be unpacked. Copy or download it again.`);

export const lockedFile = (name: string): InputError =>
  new InputError(`${name} is locked with a password. Open it, and save it with none.`);
