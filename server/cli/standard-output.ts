import { fstatSync, writeFileSync } from 'node:fs';
import { InputError } from '../../pipeline/core/errors.js';
import { spellOutControls } from './control-codes.js';

const CAUSES: Record<string, string> = {
  EISDIR: 'it is a folder',
  ENOSPC: 'the disk is full',
  EDQUOT: 'your share of the disk is full',
  EFBIG: 'the file would be larger than is allowed there',
  EACCES: 'no permission',
  EBUSY: 'another program, such as Excel, has it open',
  EPERM: 'no permission, or another program has it open',
  EROFS: 'the disk is read-only',
};
/** How the systems say that a reader, such as `head`, has seen all it wants. */
const READER_LEFT = ['EPIPE', 'ECONNRESET', 'ENOTCONN', 'EOF'];

/** Why a write failed. */
export const causeOf = (code = 'unknown'): string => CAUSES[code] ?? code;

const cutShort = ({ code }: NodeJS.ErrnoException) =>
  new InputError(`The output is incomplete: ${causeOf(code)}. Make room, or send it elsewhere.`);

export function print(output: string | Uint8Array): void {
  if (process.stdout.isTTY) output = spellOutControls(Buffer.from(output).toString());
  if (!fstatSync(1).isFile()) return void process.stdout.write(output);
  try {
    // Node's own stream does not notice when a file takes only a part of the last write.
    writeFileSync(1, output);
  } catch (error) {
    throw cutShort(error as NodeJS.ErrnoException);
  }
}

export function watchStandardStreams(): void {
  // The work goes on though nobody reads its progress.
  process.stderr.on('error', () => {});
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (READER_LEFT.includes(error.code ?? '')) process.exit();
    console.error(`error: ${cutShort(error).message}`);
    process.exit(2);
  });
}
