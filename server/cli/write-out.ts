import { once } from 'node:events';
import { createWriteStream, fstatSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { isatty } from 'node:tty';
import { isWorkspace } from '../../data/header.js';
import { InputError } from '../../pipeline/core/errors.js';
import { makeFolder } from '../../pipeline/core/file-system.js';
import { batched, type Content, type NamedContent } from '../../pipeline/write/content.js';
import { forTerminal } from './control-codes.js';
import { PartialFile } from './partial-file.js';
import { causeOf, print } from './standard-output.js';
import { beforeStopping } from './stop-signals.js';

export async function writeToStandardOutput(pieces: Content): Promise<void> {
  if (fstatSync(1).isFile()) for await (const batch of batched(pieces)) print(batch);
  else
    await pipeline(process.stdout.isTTY ? forTerminal(batched(pieces)) : batched(pieces), process.stdout, {
      end: false,
    });
}

export const writeToFile = (path: string, pieces: Content): Promise<void> => writeToFiles([[path, pieces]]);

/** No existing file is replaced until all of the new ones are complete. */
export async function writeToFiles(files: NamedContent[]): Promise<void> {
  const partials = new Map<string, PartialFile>();
  const discard = () => partials.forEach((partial) => partial.discard());
  const release = beforeStopping(discard);
  try {
    for (const [path, pieces] of files) {
      await explaining(path, async () => {
        makeFolder(dirname(path));
        // A device or a pipe cannot be replaced.
        if (statSync(path, { throwIfNoEntry: false })?.isFile() === false) return writeToDevice(path, pieces);
        if (isWorkspace(path)) throw new InputError(`${path} is a workspace, and would be lost. Name another file.`);
        partials.set(path, new PartialFile(path));
        await partials.get(path)!.write(pieces);
      });
    }
    for (const [path, partial] of partials) await explaining(path, () => partial.putInPlace());
  } finally {
    discard();
    release();
  }
}

async function writeToDevice(path: string, pieces: Content): Promise<void> {
  const stream = createWriteStream(path);
  const [descriptor] = (await once(stream, 'open')) as [number];
  await pipeline(isatty(descriptor) ? forTerminal(batched(pieces)) : batched(pieces), stream);
}

async function explaining(path: string, write: () => void | Promise<void>): Promise<void> {
  try {
    await write();
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (!syscall) throw error;
    // As with --out /dev/stdout and a reader that has seen all it wants.
    if (code === 'EPIPE') return;
    throw new InputError(`Cannot write ${path}: ${causeOf(code)}. Name another place with --out.`);
  }
}
